package dev.tailwater.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.support.Calls;
import dev.tailwater.support.Eventually;
import dev.tailwater.support.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderWatcherTest {
    @TempDir
    Path in;

    @TempDir
    Path out;

    private FolderWatcher watch(Duration quiet) {
        FolderStore folder = new FolderStore(in);
        return new FolderWatcher(folder, new Uploads(folder, new FolderStore(out), Calls.engine(1)), quiet, Calls.TIME);
    }

    private void put(String key, String text) throws IOException {
        Files.createDirectories(in.resolve(key).getParent());
        Files.writeString(in.resolve(key), text, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    private int valuesSeen(String key) {
        Path result = out.resolve(key + "/result.json");
        return Files.exists(result)
                ? Calls.parse(Samples.bytes(result)).at("/data/valid").asInt()
                : 0;
    }

    @Test
    void findsOldFilesNewFoldersAndABurst() throws IOException {
        put("inspect/old.csv", "value\n1\n");
        put("inspect/download.csv.part", "value\n1\n");
        try (FolderWatcher watcher = watch(Duration.ofMillis(100))) {
            Eventually.holds(() -> valuesSeen("inspect/old.csv") == 1);
            for (int i = 0; i < 300; i++) {
                put("inspect/" + i % 7 + "/a b+c%20/" + i + ".csv", "value\n1\n2\n");
            }
            Eventually.holds(() -> IntStream.range(0, 300)
                    .allMatch(i -> valuesSeen("inspect/" + i % 7 + "/a b+c%20/" + i + ".csv") == 2));
        }
        assertThat(out.resolve("inspect/download.csv.part")).doesNotExist();
    }

    @Test
    void waitsForAFileThatIsStillWrittenAndFollowsLaterChanges() throws Exception {
        try (FolderWatcher watcher = watch(Duration.ofSeconds(1))) {
            for (int row = 0; row < 100; row++) {
                put("inspect/slow.csv", row + "\n");
                assertThat(out.resolve("inspect")).doesNotExist();
                Thread.sleep(20);
            }
            Eventually.holds(() -> valuesSeen("inspect/slow.csv") == 100);
            put("inspect/options.json", "{\"missingValues\": [5]}");
            Eventually.holds(() -> valuesSeen("inspect/slow.csv") == 99);
        }
    }
}
