package dev.tailwater.storage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Files that are written in full before any is moved into place. Closing deletes those that were not. */
final class Drafts implements AutoCloseable {
    private static final Pattern NAME = Pattern.compile("draft-(\\d{1,18})(-.*)?");

    /** No write takes this long, so the number of an older draft's process has gone to another. */
    private static final Duration LONGEST_WRITE = Duration.ofHours(1);

    private final Path folder;
    private final List<Path> written = new ArrayList<>();

    Drafts(Path folder) {
        this.folder = folder;
    }

    Path write(byte[] bytes) throws IOException {
        Path draft = Files.createDirectories(folder)
                .resolve("draft-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID());
        written.add(draft);
        return Files.write(draft, bytes);
    }

    @Override
    public void close() throws IOException {
        for (Path draft : written) {
            Files.deleteIfExists(draft);
        }
    }

    /** Deletes the drafts that killed processes left in a folder. */
    static void sweep(Path folder) {
        for (File file : Objects.requireNonNullElse(
                folder.toFile().listFiles((parent, name) -> name.startsWith("draft-")), new File[0])) {
            Matcher name = NAME.matcher(file.getName());
            if (name.matches()
                    && (ProcessHandle.of(Long.parseLong(name.group(1))).isEmpty()
                            || System.currentTimeMillis() - file.lastModified() > LONGEST_WRITE.toMillis())) {
                file.delete();
            }
        }
    }
}
