package dev.tailwater.http;

import static dev.tailwater.support.Calls.number;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.functions.request.Json;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Containers;
import dev.tailwater.support.Eventually;
import dev.tailwater.support.Needs;
import dev.tailwater.support.RunningServer;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Spawned;
import dev.tailwater.support.Synthetic;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the packaged server does about web pages, long addresses and a disk that is full. */
class GuardsIT {
    @TempDir
    Path folder;

    private RunningServer server;

    @BeforeEach
    void start() throws IOException {
        Path uploads = Files.createDirectory(folder.resolve("uploads"));
        Files.write(uploads.resolve("a.csv"), Samples.portPirie());
        server = RunningServer.start(
                folder,
                Map.of("TAILWATER_UPLOADS_DIR", uploads.toString(), "TAILWATER_ORIGINS", "https://maps.example.org"));
    }

    @AfterEach
    void stop() {
        server.close();
    }

    private static HttpClient client(HttpClient.Version version) {
        return HttpClient.newBuilder()
                .version(version)
                .proxy(HttpClient.Builder.NO_PROXY)
                .build();
    }

    private HttpRequest.Builder post(String path, byte[] body) {
        return HttpRequest.newBuilder(URI.create(server.address() + path))
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
    }

    @Test
    void aForeignPageMaySendDataButNotUseSource() throws Exception {
        HttpClient client = client(HttpClient.Version.HTTP_1_1);
        byte[] source = "{\"source\": \"a.csv\"}".getBytes(UTF_8);
        for (HttpRequest.Builder request : List.of(
                post("/inspect", source),
                post("/files/inspect", source),
                post("/files/inspect", Containers.form("unit", "m", source))
                        .header("Content-Type", Containers.FORM_TYPE))) {
            assertThat(client.send(request.build(), HttpResponse.BodyHandlers.discarding())
                            .statusCode())
                    .isEqualTo(200);
            for (String origin : List.of(server.address(), "https://maps.example.org")) {
                assertThat(client.send(
                                        request.setHeader("Origin", origin).build(),
                                        HttpResponse.BodyHandlers.discarding())
                                .statusCode())
                        .isEqualTo(200);
            }
            HttpResponse<String> refused = client.send(
                    request.setHeader("Origin", "http://other.example:8080").build(),
                    HttpResponse.BodyHandlers.ofString());
            assertThat(refused.statusCode()).isEqualTo(403);
            assertThat(refused.body()).contains("FORBIDDEN_SOURCE", "TAILWATER_ORIGINS");
        }
        assertThat(client.send(
                                post("/files/inspect", Samples.portPirie())
                                        .header("Origin", "http://other.example")
                                        .build(),
                                HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(200);
    }

    @ParameterizedTest
    @EnumSource(HttpClient.Version.class)
    void takesARequestLineOf64KilobytesWhicheverVersionTheClientPrefers(HttpClient.Version version) throws Exception {
        HttpClient client = client(version);
        // The first request agrees on the version.
        client.send(
                HttpRequest.newBuilder(URI.create(server.address() + "/q/health"))
                        .build(),
                HttpResponse.BodyHandlers.discarding());
        HttpResponse<String> reply = client.send(
                post("/files/fitGev?returnPeriods=" + "%20".repeat(22_000) + "77", Samples.portPirie())
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(number(RunningServer.json(reply), "/returnLevels/0/period")).isEqualTo(77);
    }

    @Test
    void aLargeReplyIsTheSameOnBothRoutes() {
        byte[] request = Json.write(
                Calls.request("values", Synthetic.gev(100_000, 0.1, 1), "interval", "none", "diagnostics", false));
        HttpResponse<String> reply = server.post("/fitGev", request);

        assertThat(reply.statusCode()).isEqualTo(200);
        assertThat(reply.headers().firstValue("Content-Type")).contains("application/json");
        assertThat(reply.body())
                .hasSizeGreaterThan(LargeReply.FROM_BYTES)
                .isEqualTo(server.post("/files/fitGev", request).body());
    }

    @Test
    void aFullTemporaryFolderIsNotBlamedOnTheFile() throws Exception {
        String rows = Synthetic.csv("value", 200_000, i -> "" + (1000 + i % 977 / 8.0));
        // A write past this limit on a file's size fails as one to a full disk does.
        try (Spawned limit = Spawned.start(
                folder,
                Map.of(),
                Needs.program("prlimit"),
                "--fsize=1000000",
                "--pid",
                server.spawned().process().pid())) {
            limit.finish();
        }
        for (byte[] file : List.of(
                rows.getBytes(UTF_8), Containers.workbook("Data", rows.substring(0, rows.indexOf('\n', 700_000))))) {
            HttpResponse<String> reply = server.post("/files/inspect", file);
            assertThat(reply.statusCode()).as(reply.body()).isEqualTo(503);
            assertThat(reply.headers().firstValue("Retry-After")).isPresent();
            assertThat(reply.body()).contains("temporary folder");
        }
        Eventually.holds(() -> folder.toFile().list((parent, name) -> name.startsWith("tailwater-")).length == 0);
        assertThat(server.post("/files/fitGev", Samples.portPirie()).statusCode())
                .isEqualTo(200);
    }
}
