package dev.tailwater.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The packaged server, on a free loopback port and a 512 MB heap, run from outside the checkout. */
public record RunningServer(Spawned spawned, String address) implements AutoCloseable {
    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    public static RunningServer start(Path folder, Map<String, String> environment) throws IOException {
        Path jar = Path.of("target/quarkus-app/quarkus-run.jar").toAbsolutePath();
        Spawned spawned = Spawned.start(
                folder,
                environment,
                Spawned.JAVA,
                "-Xmx512m",
                "-Dquarkus.http.port=0",
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                jar);
        return new RunningServer(spawned, spawned.await("Listening on: (http://127\\.0\\.0\\.1:\\d+)"));
    }

    public CompletableFuture<HttpResponse<String>> send(
            String method, String path, HttpRequest.BodyPublisher body, String type) {
        return CLIENT.sendAsync(
                HttpRequest.newBuilder(URI.create(address + path))
                        .timeout(Duration.ofMinutes(10))
                        .header("Content-Type", type)
                        .method(method, body)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    /** Posts under curl's default content type. */
    public HttpResponse<String> post(String path, byte[] body) {
        return send("POST", path, HttpRequest.BodyPublishers.ofByteArray(body), "application/x-www-form-urlencoded")
                .join();
    }

    public HttpResponse<String> get(String path) {
        return send("GET", path, HttpRequest.BodyPublishers.noBody(), "text/plain")
                .join();
    }

    public static JsonNode json(HttpResponse<String> reply) {
        return Calls.parse(reply.body().getBytes(UTF_8));
    }

    @Override
    public void close() {
        spawned.close();
    }
}
