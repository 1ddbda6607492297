package dev.tailwater.cli;

import dev.tailwater.storage.FolderStore;
import dev.tailwater.storage.ObjectStore;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The folder of results. A thread that has changed it counts as writing until its file is done, so that a stop cannot
 * part a report from its result.
 *
 * @param force whether no result counts as current
 */
record ResultFolder(FolderStore folder, Writes writes, boolean force) implements ObjectStore {
    @Override
    public Optional<Entry> find(String key) {
        return folder.find(key).map(entry -> force ? new Entry(entry.version(), "") : entry);
    }

    @Override
    public Optional<Content> read(String key, @Nullable String version) {
        return folder.read(key, version);
    }

    @Override
    public boolean write(String key, byte[] bytes, String contentType, String stamp, @Nullable Entry seen) {
        return replace(List.of(), List.of(new Output(key, bytes, contentType, seen)), stamp);
    }

    @Override
    public boolean replace(List<String> stale, List<Output> outputs, String stamp) {
        writes.begin();
        return folder.replace(
                stale, force ? outputs.stream().map(this::overCurrent).toList() : outputs, stamp);
    }

    private Output overCurrent(Output output) {
        return new Output(
                output.key(),
                output.bytes(),
                output.contentType(),
                folder.find(output.key()).orElse(null));
    }

    @Override
    public void delete(String key) {
        writes.begin();
        folder.delete(key);
    }

    @Override
    public String keyOf(String source) {
        return folder.keyOf(source);
    }

    @Override
    public String locate(String key) {
        return folder.locate(key);
    }
}
