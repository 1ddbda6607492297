package dev.tailwater.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** The conformance cases' own runner. */
public final class Conformance {
    private Conformance() {}

    public static void passesAt(String address, Path folder) throws IOException, InterruptedException {
        try (Spawned run = Spawned.start(
                folder, Map.of(), Needs.program("python3"), Needs.conformance().resolve("run.py"), address)) {
            assertThat(run.finish()).containsPattern("\\d{3} passed, 0 failed");
        }
    }
}
