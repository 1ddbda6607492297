package dev.tailwater.transport;

import dev.tailwater.functions.option.NumberTable;
import dev.tailwater.functions.option.Options;
import dev.tailwater.ingest.container.Encoding;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.fileupload.MultipartStream;
import org.apache.commons.fileupload.ParameterParser;
import org.jspecify.annotations.Nullable;

/** A multipart form upload: one file, and fields that are options. */
public record Form(Payload file, Options options) implements AutoCloseable {
    private static final int MOST_FIELDS = 100;
    private static final int LONGEST_FIELD = 1 << 16;
    private static final int LONGEST_TABLE = 1 << 22;
    /** The options that a form may give as a file. */
    private static final Set<String> TABLES = Set.of("covariateTable", "scenarios", "covariatePath");

    /** Empty if the body is not a form, whatever its content type claims. */
    public static Optional<Form> of(Payload body, @Nullable String contentType) throws IOException {
        String boundary =
                contentType != null && contentType.toLowerCase(Locale.ROOT).startsWith("multipart/")
                        ? parameters(contentType).get("boundary")
                        : null;
        if (boundary == null || boundary.length() > 200) {
            return Optional.empty();
        }
        List<Payload> files = new ArrayList<>();
        Map<String, Object> fields = new LinkedHashMap<>();
        try (InputStream in = body.open()) {
            MultipartStream parts =
                    new MultipartStream(in, boundary.getBytes(StandardCharsets.ISO_8859_1), 1 << 16, null);
            parts.setPartHeaderSizeMax(1 << 13);
            parts.setHeaderEncoding("UTF-8");
            for (boolean more = parts.skipPreamble(); more; more = parts.readBoundary()) {
                Map<String, String> disposition = parameters(parts.readHeaders().replace("\r\n", ";"));
                String name = Objects.requireNonNullElse(disposition.get("name"), "file");
                Payload part = Payload.spool(parts::readBodyData);
                if (name.equals("file") || (disposition.containsKey("filename") && !TABLES.contains(name))) {
                    files.add(part);
                } else {
                    addField(fields, name, part);
                }
                if (files.size() > 1) {
                    throw Problem.invalid("file", "The form holds more than one file. Send one at a time.");
                }
            }
            if (files.isEmpty()) {
                throw Problem.invalid("file", "The form holds no file. Attach one, as in curl -F file=@record.csv.");
            }
            return Optional.of(new Form(files.remove(0), options(fields)));
        } catch (MultipartStream.MalformedStreamException
                | org.apache.commons.fileupload.FileUploadBase.FileUploadIOException malformed) {
            throw Problem.invalid(
                    "file",
                    "The multipart form is malformed or cut short. Send it again, or send the file as the body.");
        } finally {
            files.forEach(Payload::close);
        }
    }

    private static Options options(Map<String, Object> fields) {
        Options options = Options.NONE;
        for (Map.Entry<String, Object> field : fields.entrySet()) {
            options = options.and(
                    field.getValue() instanceof String text
                            ? Options.ofText(Map.of(field.getKey(), text))
                            : new Options(Map.ofEntries(field)));
        }
        return options;
    }

    private static void addField(Map<String, Object> fields, String name, Payload part) throws IOException {
        try (part;
                InputStream in = part.open()) {
            if (part.size() > (TABLES.contains(name) ? LONGEST_TABLE : LONGEST_FIELD) || fields.size() == MOST_FIELDS) {
                throw Problem.tooLarge(
                        "The form's fields are too long or too many. Send the record in a part named file.");
            }
            byte[] text = in.readAllBytes();
            Object value = TABLES.contains(name) ? NumberTable.given(text) : Encoding.decode(text, 0, text.length);
            fields.merge(name, value, (first, second) -> {
                if (TABLES.contains(name)) {
                    throw Problem.invalid(name, "The form holds " + name + " twice. Send one table.");
                }
                return Options.joined(name, first, second);
            });
        }
    }

    private static Map<String, String> parameters(String header) {
        ParameterParser parser = new ParameterParser();
        parser.setLowerCaseNames(true);
        return parser.parse(header, ';');
    }

    @Override
    public void close() {
        file.close();
    }
}
