package dev.tailwater.storage;

import dev.tailwater.functions.run.Call;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.s3.S3Client;

/** The stores that are configured. Uploads alone serve {@code source}; with results too, every upload is analysed. */
public record Stores(
        @Nullable ObjectStore uploads, @Nullable ObjectStore results) implements Call.Sources {

    /**
     * From settings such as {@code tailwater.uploads.bucket}. Buckets come before folders.
     *
     * @throws IllegalStateException if results would be taken for uploads
     */
    public static Stores of(Function<String, Optional<String>> settings) {
        Supplier<S3Client> client = new Supplier<>() {
            private @Nullable S3Client made;

            @Override
            public synchronized S3Client get() {
                if (made == null) {
                    Optional<String> endpoint =
                            settings.apply("aws.endpoint.url.s3").or(() -> settings.apply("aws.endpoint.url"));
                    made = S3Store.clientFor(endpoint.orElse(null)).build();
                }
                return made;
            }
        };
        Function<String, Optional<ObjectStore>> store = name -> settings.apply("tailwater." + name + ".bucket")
                .<ObjectStore>map(bucket -> new S3Store(client, bucket))
                .or(() -> settings.apply("tailwater." + name + ".dir").map(folder -> new FolderStore(Path.of(folder))));
        return new Stores(
                store.apply("uploads").orElse(null), store.apply("results").orElse(null));
    }

    public Stores {
        if (uploads instanceof S3Store in
                && results instanceof S3Store out
                && in.bucket().equals(out.bucket())) {
            throw new IllegalStateException(
                    "TAILWATER_UPLOADS_BUCKET and TAILWATER_RESULTS_BUCKET are the same, so results would trigger uploads. Use two buckets.");
        }
        if (uploads instanceof FolderStore in
                && results instanceof FolderStore out
                && (in.root().startsWith(out.root()) || out.root().startsWith(in.root()))) {
            throw new IllegalStateException(
                    "One of TAILWATER_UPLOADS_DIR and TAILWATER_RESULTS_DIR lies within the other, so results would trigger uploads. Use two separate folders.");
        }
    }

    @Override
    public Payload fetch(String source, Budget budget) {
        if (uploads == null) {
            String detail = "No uploads store is configured, so source can name nothing."
                    + " Post the file to /files/{function}, or set TAILWATER_UPLOADS_DIR or TAILWATER_UPLOADS_BUCKET.";
            throw Problem.of(Problem.Code.FORBIDDEN_SOURCE, detail).about("source");
        }
        return uploads.until(budget.deadline())
                .read(uploads.keyOf(source), null)
                .orElseThrow(() -> absent(source))
                .payload();
    }

    public static Problem absent(String source) {
        String detail =
                "The uploads store has no file " + Problem.quote(source) + ". Check its name, or upload it first.";
        return Problem.of(Problem.Code.NOT_FOUND, detail).about("source");
    }
}
