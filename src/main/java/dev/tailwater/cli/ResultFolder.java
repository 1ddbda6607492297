package dev.tailwater.cli;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.report.Digest;
import dev.tailwater.storage.FolderStore;
import dev.tailwater.storage.ObjectStore;
import dev.tailwater.storage.ResultFiles;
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
        return folder.find(place(key)).map(entry -> force ? new Entry(entry.version(), "") : entry);
    }

    @Override
    public Optional<Content> read(String key, @Nullable String version) {
        return folder.read(place(key), version);
    }

    @Override
    public boolean write(String key, byte[] bytes, String contentType, String stamp, @Nullable Entry seen) {
        return replace(List.of(), List.of(new Output(key, bytes, contentType, seen)), stamp);
    }

    @Override
    public boolean replace(List<String> stale, List<Output> outputs, String stamp) {
        writes.begin();
        return folder.replace(Lists.map(stale, ResultFolder::place), Lists.map(outputs, this::placed), stamp);
    }

    private Output placed(Output output) {
        String key = place(output.key());
        return new Output(
                key,
                output.bytes(),
                output.contentType(),
                force ? folder.find(key).orElse(null) : output.seen());
    }

    /** A file's rows of the summary are of no use by themselves, so they are kept out of sight. */
    private static String place(String key) {
        return key.endsWith("/" + ResultFiles.ROWS) ? FolderStore.OWN_FOLDER + "/rows-" + Digest.hex(key) : key;
    }

    @Override
    public void delete(String key) {
        writes.begin();
        folder.delete(place(key));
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
