package dev.tailwater.functions.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tailwater.problem.SizeLimits;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** JSON as every transport reads and writes it. */
public final class Json {
    public static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(SizeLimits.NESTING)
                    .maxStringLength(SizeLimits.LINE_BYTES)
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            // This writer gives the same shortest digits on every JDK.
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .build());

    private Json() {}

    public static byte[] write(Object value) {
        try {
            return MAPPER.writeValueAsBytes(value);
        } catch (JsonProcessingException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    /** The same bytes, for a value so large that a buffer which doubles would count. */
    public static byte[] writeLarge(Object value) {
        List<byte[]> pieces = new ArrayList<>();
        write(value, (bytes, from, count) -> pieces.add(Arrays.copyOfRange(bytes, from, from + count)));
        ByteBuffer text = ByteBuffer.allocate(
                Math.toIntExact(pieces.stream().mapToLong(piece -> piece.length).sum()));
        pieces.forEach(text::put);
        return text.array();
    }

    /** How many bytes a value takes. */
    public static long length(Object value) {
        long[] length = {0};
        write(value, (bytes, from, count) -> length[0] += count);
        return length[0];
    }

    private interface Sink {
        void take(byte[] bytes, int from, int count);
    }

    private static void write(Object value, Sink sink) {
        OutputStream out = new OutputStream() {
            @Override
            public void write(int b) {
                write(new byte[] {(byte) b}, 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int count) {
                sink.take(bytes, from, count);
            }
        };
        try {
            MAPPER.writeValue(out, value);
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    /** Works out now how a type and all its parts are written. A native image does so while it is built. */
    public static void prepare(Type type) {
        if (type instanceof ParameterizedType generic) {
            Arrays.stream(generic.getActualTypeArguments()).forEach(Json::prepare);
        } else if (type instanceof Class<?> kind && kind.isRecord()) {
            MAPPER.writerFor(kind);
            Arrays.stream(kind.getRecordComponents())
                    .filter(part -> !part.getAccessor().isAnnotationPresent(JsonIgnore.class))
                    .forEach(part -> prepare(part.getGenericType()));
        }
    }

    public static String text(Object value) {
        return new String(write(value), UTF_8);
    }
}
