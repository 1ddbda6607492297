package dev.tailwater.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;

/** With {@code -Dtailwater.calls=FOLDER}, keeps each call that a test makes, for src/bench/replies.py to send again. */
public final class CallLog {
    private static final String FOLDER = System.getProperty("tailwater.calls");
    private static final int LARGEST_BODY = 8 << 20;

    private CallLog() {}

    public static void add(String path, String query, byte[] body) {
        if (FOLDER == null || body.length > LARGEST_BODY) {
            return;
        }
        String test = StackWalker.getInstance()
                .walk(frames -> frames.filter(frame -> frame.getClassName().endsWith("Test"))
                        .reduce((inner, outer) -> outer)
                        .map(frame -> frame.getClassName().replaceAll(".*\\.", "") + "." + frame.getMethodName())
                        .orElse("unknown"));
        String name = UUID.nameUUIDFromBytes(body).toString();
        try {
            Path bodies = Files.createDirectories(Path.of(FOLDER, "bodies"));
            synchronized (CallLog.class) {
                Files.write(bodies.resolve(name), body);
                Files.writeString(
                        Path.of(FOLDER, "calls.tsv"),
                        String.join("\t", test, path, query == null ? "" : query.replaceAll("\\s", "+"), name) + "\n",
                        StandardOpenOption.CREATE,
                        StandardOpenOption.APPEND);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** A file that a test reads without a function. */
    public static void addReading(byte[] file, Map<String, Object> options) {
        add(
                "/files/inspect",
                options.entrySet().stream()
                        .map(option -> option.getKey() + "=" + URLEncoder.encode(text(option.getValue()), UTF_8))
                        .collect(Collectors.joining("&")),
                file);
    }

    private static String text(Object value) {
        return value instanceof Collection<?> list
                ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
                : String.valueOf(value);
    }
}
