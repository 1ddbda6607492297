package dev.tailwater.lambda;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Needs;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Spawned;
import java.io.File;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManagedRuntimeIT {
    /** Does what the managed runtime does with the zip: makes its handler, and gives it an event from a file. */
    static final class Runtime {
        public static void main(String[] files) throws Exception {
            RequestStreamHandler handler =
                    (RequestStreamHandler) Class.forName("io.quarkus.amazon.lambda.runtime.QuarkusStreamHandler")
                            .getConstructor()
                            .newInstance();
            try (InputStream event = Files.newInputStream(Path.of(files[0]));
                    OutputStream reply = Files.newOutputStream(Path.of(files[1]))) {
                handler.handleRequest(event, reply, Events.context(60_000));
            }
            System.exit(0);
        }
    }

    @Test
    void theZipAnswersFromOutsideTheCheckout(@TempDir Path folder) throws Exception {
        RunningFunction.unzip(Needs.zip("tailwater.managed"), folder);
        Files.write(
                folder.resolve("event"), Events.http("POST", "/files/fitGev", "format=html", "", Samples.portPirie()));
        String classPath = String.join(
                File.pathSeparator,
                ".",
                "lib/*",
                Path.of("target/test-classes").toAbsolutePath().toString());
        try (Spawned runtime = Spawned.start(
                folder,
                Map.of("QUARKUS_LAMBDA_HANDLER", "http"),
                Spawned.JAVA,
                "-cp",
                classPath,
                Runtime.class.getName(),
                "event",
                "reply")) {
            assertThat(runtime.finish()).contains("\"outcome\":\"ok\"");
        }
        assertThat(Calls.parse(Samples.bytes(folder.resolve("reply")))
                        .get("body")
                        .asText())
                .isEqualTo(Calls.text("fitGev", Samples.portPirie(), "format=html"));
    }
}
