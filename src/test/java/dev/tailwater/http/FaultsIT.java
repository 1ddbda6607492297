package dev.tailwater.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.support.Needs;
import dev.tailwater.support.RunningServer;
import dev.tailwater.support.Spawned;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The conformance checks that need more than a request and its reply, against the packaged server and the command's jar. */
class FaultsIT {
    @TempDir
    Path folder;

    @Test
    void noKnownFaultIsBack() throws IOException, InterruptedException {
        Path checks = Needs.conformance().resolve("check_faults.py");
        Path jar = Needs.command("tailwater.jar");
        Path python = Needs.program("python3");
        // The checks start the command with the first java on the PATH.
        Map<String, String> path =
                Map.of("PATH", Path.of(Spawned.JAVA).getParent() + File.pathSeparator + System.getenv("PATH"));

        try (RunningServer server = RunningServer.start(folder, Map.of());
                Spawned run = Spawned.start(folder, path, python, checks, server.address(), jar)) {
            assertThat(run.finish().lines()).anyMatch(line -> line.matches("0 of [1-9]\\d* fail"));
        }
    }
}
