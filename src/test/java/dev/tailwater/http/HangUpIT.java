package dev.tailwater.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.functions.request.Json;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Eventually;
import dev.tailwater.support.RunningServer;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Synthetic;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HangUpIT {
    @TempDir
    Path folder;

    private int bodies() {
        return folder.toFile().list((parent, name) -> name.startsWith("tailwater-")).length;
    }

    /** The work would take hours, and its body waits in the temporary folder until it ends. */
    @ParameterizedTest
    @ValueSource(strings = {"/fitDistribution", "/files/fitDistribution"})
    void workEndsWhenItsClientHangsUp(String path) throws IOException {
        byte[] body = Json.write(
                Calls.request("values", Synthetic.gev(200_000, 0.1, 1), "distribution", "pe3", "resamples", 100_000));
        try (RunningServer server = RunningServer.start(folder, Map.of("TAILWATER_MAX_SECONDS", "999999999"))) {
            Supplier<Duration> busy =
                    () -> server.spawned().process().info().totalCpuDuration().orElseThrow();
            URI address = URI.create(server.address());
            try (Socket client = new Socket(address.getHost(), address.getPort())) {
                String head =
                        "POST " + path + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: " + body.length + "\r\n\r\n";
                client.getOutputStream().write(head.getBytes(UTF_8));
                client.getOutputStream().write(body);
                Duration underWay = busy.get().plusSeconds(5);
                Eventually.holds(() -> busy.get().compareTo(underWay) > 0);
                assertThat(bodies()).isOne();
            }

            Eventually.holds(() -> bodies() == 0);
            assertThat(server.post("/files/fitGev", Samples.portPirie()).statusCode())
                    .isEqualTo(200);
            assertThat(server.spawned().output()).doesNotContain("ERROR");
        }
    }
}
