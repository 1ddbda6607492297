package dev.tailwater.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.request.Json;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import dev.tailwater.transport.Reply;
import dev.tailwater.transport.Route;
import dev.tailwater.transport.Service;
import io.quarkus.runtime.annotations.RegisterForReflection;
import jakarta.inject.Named;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/** Both HTTP routes, for a function URL or an HTTP API with payload 2.0. */
@Named("http")
@RegisterForReflection
public class HttpHandler extends Handler {

    private static final int REPLACEMENT = 0xfffd;
    private static final int BINARY_SHOWS_WITHIN = 512;
    /** A quality of 0 forbids an encoding. */
    private static final Pattern GZIP = Pattern.compile("(?i)(^|,)\\s*gzip\\s*(,|$|;\\s*q=(1|0\\.0*[1-9]))");

    @Override
    Answer answer(Service service, byte[] payload, Duration time) {
        String function = name();
        boolean takesGzip = false;
        Reply reply;
        try {
            JsonNode event = read(payload);
            takesGzip = headers(event, "accept-encoding").stream().anyMatch(GZIP.asPredicate());
            String method = event.at("/requestContext/http/method").asText();
            String path = path(event);
            if (method.equals("GET") && path.equals("/q/health")) {
                reply = new Reply(
                        200, Map.of("Content-Type", "application/json"), Json.write(Map.of("status", "UP")), 0, "ok");
            } else {
                Route route = Route.of(method, path);
                function = route.operation().name();
                try (Payload body = Payload.of(body(event))) {
                    reply = route.answer(
                            service.engineFor(headers(event, "origin")),
                            body,
                            headers(event, "content-type").stream().findFirst().orElse(null),
                            event.path("rawQueryString").asText(""),
                            time);
                }
            }
        } catch (RuntimeException failure) {
            reply = Reply.ofFailure(failure);
        }
        byte[] wrapped = wrap(reply);
        if (wrapped.length > REPLY_BYTES && takesGzip) {
            wrapped = wrapGzipped(reply);
        }
        if (wrapped.length > REPLY_BYTES) {
            reply = Reply.of(replyTooLarge(wrapped.length));
            wrapped = wrap(reply);
        }
        return new Answer(wrapped, function, reply.rows(), reply.outcome());
    }

    private static JsonNode read(byte[] payload) {
        Problem unknown = Problem.of(
                Problem.Code.INVALID_REQUEST,
                "The event is no HTTP request in payload format 2.0. Call this handler through a function URL or an HTTP API.");
        try {
            JsonNode event = EVENTS.readTree(payload);
            if (!event.path("rawPath").isTextual()
                    || !event.at("/requestContext/http/method").isTextual()) {
                throw unknown;
            }
            return event;
        } catch (IOException malformed) {
            throw unknown;
        }
    }

    /** An HTTP API puts the name of a stage before the path. */
    private static String path(JsonNode event) {
        String path = event.path("rawPath").asText();
        String stage = "/" + event.at("/requestContext/stage").asText("$default") + "/";
        return path.startsWith(stage) ? path.substring(stage.length() - 1) : path;
    }

    private static List<String> headers(JsonNode event, String name) {
        return event.path("headers").properties().stream()
                .filter(header -> header.getKey().equalsIgnoreCase(name))
                .map(header -> header.getValue().asText())
                .toList();
    }

    private static byte[] body(JsonNode event) {
        String body = event.path("body").asText("");
        if (!event.path("isBase64Encoded").asBoolean()) {
            if (wasMisread(body)) {
                throw Problem.invalid(
                        "body",
                        "The body was damaged on its way: its content type made Lambda read it as UTF-8 text, which it is not. Send it again with Content-Type: application/octet-stream.");
            }
            return body.getBytes(UTF_8);
        }
        try {
            return Base64.getDecoder().decode(body);
        } catch (IllegalArgumentException malformed) {
            throw Problem.invalid(
                    "body",
                    "isBase64Encoded is true, but the body is not base64. Encode it, or set the flag to false.");
        }
    }

    /** Whether a decoder gave up on some bytes, or took those of a binary file for characters. */
    private static boolean wasMisread(String body) {
        boolean binary = body.chars().limit(BINARY_SHOWS_WITHIN).anyMatch(c -> c == 0);
        return body.codePoints()
                .anyMatch(c -> c == REPLACEMENT || Character.getType(c) == Character.SURROGATE || (binary && c > 0x7f));
    }

    /** A reply in payload format 2.0. */
    static byte[] wrap(Reply reply) {
        return wrap(reply, Map.of(), reply.body(), reply.isText());
    }

    private static byte[] wrap(Reply reply, Map<String, String> added, byte[] body, boolean text) {
        Map<String, String> headers = new TreeMap<>(added);
        headers.put("x-content-type-options", "nosniff");
        reply.headers().forEach((name, value) -> headers.put(name.toLowerCase(Locale.ROOT), value));
        String written = text ? new String(body, UTF_8) : Base64.getEncoder().encodeToString(body);
        return Json.write(new TreeMap<>(
                Map.of("statusCode", reply.status(), "headers", headers, "body", written, "isBase64Encoded", !text)));
    }

    private static byte[] wrapGzipped(Reply reply) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream gzip = new GZIPOutputStream(packed)) {
            gzip.write(reply.body());
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return wrap(reply, Map.of("content-encoding", "gzip", "vary", "accept-encoding"), packed.toByteArray(), false);
    }
}
