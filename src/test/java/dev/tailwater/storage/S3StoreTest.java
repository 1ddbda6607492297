package dev.tailwater.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;

/** The answers that the tests' S3 server never gives, from a stand-in that gives only those. */
class S3StoreTest {
    private final List<String> conditions = new ArrayList<>();

    private boolean write(ObjectStore.Entry seen, int... statuses) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            conditions.add(exchange.getRequestHeaders().getFirst("If-None-Match") + " "
                    + exchange.getRequestHeaders().getFirst("If-Match"));
            exchange.sendResponseHeaders(statuses[conditions.size() - 1], -1);
            exchange.close();
        });
        server.start();
        try (S3Client client = S3Store.clientFor(
                        "http://127.0.0.1:" + server.getAddress().getPort())
                .region(Region.US_EAST_1)
                .credentialsProvider(StaticCredentialsProvider.create(AwsBasicCredentials.create("test", "test")))
                .build()) {
            return new S3Store(() -> client, "results").write("key", new byte[1], "text/plain", "stamp", seen);
        } finally {
            server.stop(0);
        }
    }

    @Test
    void aNewObjectIsNotWrittenOverOneThatCameFirst() throws IOException {
        assertThat(write(null, 412)).isFalse();
        assertThat(conditions).containsExactly("* null");
    }

    @Test
    void anObjectIsReplacedOnlyAsItWasSeen() throws IOException {
        assertThat(write(new ObjectStore.Entry("\"tag\"", ""), 409)).isFalse();
        assertThat(conditions).containsExactly("null \"tag\"");
    }

    @Test
    void aServerWithoutConditionsGetsAPlainWrite() throws IOException {
        assertThat(write(null, 501, 200)).isTrue();
        assertThat(conditions).containsExactly("* null", "null null");
    }

    @Test
    void aRefusalIsAFailureToBeRetried() {
        assertThatThrownBy(() -> write(null, 403)).isInstanceOf(StoreFailure.class);
    }
}
