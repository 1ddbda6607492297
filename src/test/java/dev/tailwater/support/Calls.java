package dev.tailwater.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.run.Engine;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import dev.tailwater.storage.Stores;
import dev.tailwater.transport.Reply;
import dev.tailwater.transport.Route;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Calls the functions as a transport does, without a server. */
public final class Calls {
    public static final Duration TIME = Duration.ofMinutes(30);
    private static final Engine ENGINE = engine(2);

    private Calls() {}

    public static Engine engine(int threads) {
        return new Engine(Runtime.getRuntime().maxMemory(), threads, new Stores(null, null));
    }

    /** One that finds this file, whatever {@code source} names. */
    public static Engine reading(byte[] file) {
        return new Engine(1 << 28, 2, (source, budget) -> Payload.of(file));
    }

    /** A map of names and values, in order. */
    public static Map<String, Object> request(Object... entries) {
        Map<String, Object> request = new LinkedHashMap<>();
        for (int i = 0; i < entries.length; i += 2) {
            request.put((String) entries[i], entries[i + 1]);
        }
        return request;
    }

    public static Map<String, Object> with(Map<String, Object> request, Object... entries) {
        Map<String, Object> longer = new LinkedHashMap<>(request);
        longer.putAll(request(entries));
        return longer;
    }

    public static Reply reply(Engine engine, String path, byte[] body, String query) {
        CallLog.add(path, query, body);
        try (Payload payload = Payload.of(body)) {
            return Route.of("POST", path).answer(engine, payload, null, query, TIME);
        } catch (Problem problem) {
            return Reply.of(problem);
        }
    }

    /** The result or the problem. */
    public static JsonNode call(Engine engine, String function, Object request) {
        byte[] body = request instanceof String json ? json.getBytes(UTF_8) : Json.write(request);
        return parse(reply(engine, "/" + function, body, null).body());
    }

    public static JsonNode call(String function, Object request) {
        return call(ENGINE, function, request);
    }

    /** The result, which there must be. */
    public static JsonNode result(String function, Object request) {
        return succeeded(call(function, request));
    }

    public static JsonNode succeeded(JsonNode reply) {
        assertThat(reply.has("code")).as(reply.path("detail").asText()).isFalse();
        return reply;
    }

    public static JsonNode file(String function, byte[] bytes, String query) {
        return parse(reply(ENGINE, "/files/" + function, bytes, query).body());
    }

    public static JsonNode file(String function, String text, String query) {
        return file(function, text.getBytes(UTF_8), query);
    }

    public static String text(String function, byte[] bytes, String query) {
        Reply reply = reply(ENGINE, "/files/" + function, bytes, query);
        assertThat(reply.status()).as(new String(reply.body(), UTF_8)).isEqualTo(200);
        return new String(reply.body(), UTF_8);
    }

    public static JsonNode parse(byte[] json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (IOException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    /** A number that must be there. */
    public static double number(JsonNode node, String pointer) {
        assertThat(node.at(pointer).isNumber())
                .as(() -> pointer + " in " + node)
                .isTrue();
        return node.at(pointer).asDouble();
    }

    /** A field of every entry of an array. */
    public static double[] numbers(JsonNode array, String field) {
        return IntStream.range(0, array.size())
                .mapToDouble(i -> number(array.get(i), field.isEmpty() ? "" : "/" + field))
                .toArray();
    }

    public static List<String> warnings(JsonNode result) {
        return succeeded(result).path("warnings").findValuesAsText("code");
    }
}
