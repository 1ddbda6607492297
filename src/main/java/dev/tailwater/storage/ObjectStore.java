package dev.tailwater.storage;

import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A bucket or a folder. Each method throws {@link StoreFailure} if the store cannot be reached. */
public interface ObjectStore {

    /**
     * What is known of an object without reading it.
     *
     * @param version changes whenever the content does
     * @param stamp what its writer said that it was made from; empty if nothing
     */
    record Entry(String version, String stamp) {}

    /** An object's content, which the caller closes. */
    record Content(Payload payload, String version) {}

    Optional<Entry> find(String key);

    /** Reads an object.
     *
     * @param version the only one that will do, or null for the current one
     * @return empty if the object is absent, or has another version */
    Optional<Content> read(String key, @Nullable String version);

    /** The same store, whose calls fail once {@link System#nanoTime()} has passed a deadline. A local one has no need to. */
    default ObjectStore until(long deadline) {
        return this;
    }

    /**
     * Writes an object whole or not at all, unless it has changed since it was seen.
     *
     * @param seen as {@link #find} gave it, or null if it was absent
     * @return false if another writer came first
     */
    boolean write(String key, byte[] bytes, String contentType, String stamp, @Nullable Entry seen);

    void delete(String key);

    /** The arguments of one {@link #write}. */
    record Output(
            String key,
            byte[] bytes,
            String contentType,
            @Nullable Entry seen) {}

    /**
     * Deletes some objects and then writes others, in order. A store that can do so leaves no mixture of old and new if it fails.
     *
     * @return false if another writer came first
     */
    default boolean replace(List<String> stale, List<Output> outputs, String stamp) {
        stale.forEach(this::delete);
        return outputs.stream()
                .allMatch(output -> write(output.key, output.bytes, output.contentType, stamp, output.seen));
    }

    /** The key that a request's {@code source} names. Throws a problem if it lies outside this store. */
    String keyOf(String source);

    /** Where a user finds an object. */
    String locate(String key);

    /** The key itself, unless it could lead out of a store. */
    static String checked(String key) {
        boolean escapes = key.isEmpty()
                || key.startsWith("/")
                || key.indexOf(0) >= 0
                || Arrays.stream(key.split("[/\\\\]", -1)).anyMatch(part -> part.equals(".."));
        if (escapes) {
            throw forbidden(key);
        }
        return key;
    }

    static Problem forbidden(String source) {
        String detail = Problem.quote(source)
                + " lies outside the uploads store. Put the file there, and name it without \"..\" or a link that leads out.";
        return Problem.of(Problem.Code.FORBIDDEN_SOURCE, detail).about("source");
    }
}
