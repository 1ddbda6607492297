package dev.tailwater.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderStoreTest {
    @TempDir
    Path folder;

    private static boolean write(FolderStore store, String text, String... keys) {
        return store.replace(
                List.of(),
                Stream.of(keys)
                        .map(key -> new ObjectStore.Output(
                                key,
                                text.getBytes(UTF_8),
                                "text/plain",
                                store.find(key).orElse(null)))
                        .toList(),
                text);
    }

    @Test
    void aSetThatCannotBeBegunLeavesTheOldOne() throws IOException {
        FolderStore store = new FolderStore(folder);
        write(store, "old", "a/levels.csv");
        Files.createFile(folder.resolve("file"));

        assertThatThrownBy(() -> write(store, "new", "a/levels.csv", "file/result.json"))
                .isInstanceOf(StoreFailure.class);

        assertThat(folder.resolve("a/levels.csv")).hasContent("old");
        assertThat(store.find("a/levels.csv").orElseThrow().stamp()).isEqualTo("old");
        assertThat(folder.resolve(".tailwater")).isDirectoryNotContaining("glob:**/draft-*");
    }

    @Test
    void aSetThatCannotBeFinishedLeavesNoMixture() throws IOException {
        FolderStore store = new FolderStore(folder);
        write(store, "old", "a/levels.csv", "a/result.json");
        Files.createDirectories(folder.resolve("a/report.html/in the way"));

        assertThatThrownBy(() -> write(store, "new", "a/levels.csv", "a/report.html", "a/result.json"))
                .isInstanceOf(StoreFailure.class);

        assertThat(folder.resolve("a").toFile().list()).containsExactly("report.html");
        assertThat(folder.resolve(".tailwater")).isEmptyDirectory();
    }

    @Test
    void nothingOfASetIsWrittenIfAnotherWriterCameFirst() {
        FolderStore store = new FolderStore(folder);
        write(store, "theirs", "result.json");
        List<ObjectStore.Output> unseen = Stream.of("levels.csv", "result.json")
                .map(key -> new ObjectStore.Output(key, new byte[1], "text/plain", null))
                .toList();

        assertThat(store.replace(List.of(), unseen, "ours")).isFalse();
        assertThat(folder.resolve("levels.csv")).doesNotExist();
    }

    @Test
    void theDraftsOfAKilledRunAreClearedAndThoseOfALiveOneStay() throws IOException {
        Path own = Files.createDirectory(folder.resolve(".tailwater"));
        Files.createFile(own.resolve("draft-999999999"));
        Path live =
                Files.createFile(own.resolve("draft-" + ProcessHandle.current().pid() + "-1"));

        new FolderStore(folder);

        assertThat(own.toFile().listFiles()).containsExactly(live.toFile());
    }
}
