package dev.tailwater.storage;

import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.stats.Budget;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.DeleteObjectRequest;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** An S3 bucket. An object's version is its ETag, and its stamp is in its metadata. */
public final class S3Store implements ObjectStore {
    private static final String STAMP = "tailwater-stamp";

    private final Supplier<S3Client> client;
    private final String bucket;
    private final long deadline;

    /** The client is asked for only when the bucket is first used, since making one takes time. */
    public S3Store(Supplier<S3Client> client, String bucket) {
        this(client, bucket, Budget.unlimited().deadline());
    }

    private S3Store(Supplier<S3Client> client, String bucket, long deadline) {
        this.client = client;
        this.bucket = bucket;
        this.deadline = deadline;
    }

    @Override
    public ObjectStore until(long given) {
        return new S3Store(client, bucket, given);
    }

    /** Makes a call, and leaves it to itself if it has not ended by the deadline. */
    private <T> T inTime(String action, Supplier<T> call, Consumer<T> discard) {
        try {
            return TimedCall.until(deadline, call, discard);
        } catch (TimeoutException late) {
            throw failed(action, late);
        }
    }

    /**
     * A builder for AWS, or for another S3 server. Such a server is addressed by path, and is sent plain bodies, since
     * some store the framing of a chunked one as part of the object.
     */
    public static S3ClientBuilder clientFor(@Nullable String endpoint) {
        S3ClientBuilder builder = S3Client.builder()
                .httpClientBuilder(UrlConnectionHttpClient.builder()
                        .connectionTimeout(Duration.ofSeconds(3))
                        .socketTimeout(Duration.ofSeconds(15)))
                // The SDK would check some objects by algorithms that need its C runtime. TLS and the length guard a
                // download.
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
        return endpoint == null
                ? builder
                : builder.endpointOverride(URI.create(endpoint))
                        .serviceConfiguration(
                                s3 -> s3.pathStyleAccessEnabled(true).chunkedEncodingEnabled(false))
                        .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED);
    }

    public String bucket() {
        return bucket;
    }

    @Override
    public Optional<Entry> find(String key) {
        return inTime("look up", () -> head(key), late -> {});
    }

    private Optional<Entry> head(String key) {
        try {
            HeadObjectResponse head =
                    client.get().headObject(request -> request.bucket(bucket).key(key));
            return Optional.of(new Entry(head.eTag(), head.metadata().getOrDefault(STAMP, "")));
        } catch (SdkException failure) {
            if (status(failure) == 404) {
                return Optional.empty();
            }
            throw failed("look up", failure);
        }
    }

    @Override
    public Optional<Content> read(String key, @Nullable String version) {
        Consumer<Optional<Content>> discard = late -> late.map(Content::payload).ifPresent(Payload::close);
        return inTime("read from", () -> get(key, version), discard);
    }

    private Optional<Content> get(String key, @Nullable String version) {
        try (ResponseInputStream<GetObjectResponse> in =
                client.get().getObject(request -> request.bucket(bucket).key(key))) {
            if (version != null && !version.equals(in.response().eTag())) {
                in.abort();
                return Optional.empty();
            }
            Long length = in.response().contentLength();
            if (length != null && length > SizeLimits.FILE_BYTES) {
                in.abort();
                throw SizeLimits.fileTooLarge();
            }
            Payload payload = Payload.spool(out -> {
                byte[] buffer = new byte[1 << 16];
                long copied = 0;
                for (int count; (count = in.read(buffer)) >= 0; copied += count) {
                    if (System.nanoTime() - deadline > 0) {
                        in.abort();
                        throw new InterruptedIOException("The download is too slow");
                    }
                    out.write(buffer, 0, count);
                }
                if (length != null && copied < length) {
                    throw new EOFException("The download was cut short");
                }
            });
            return Optional.of(new Content(payload, in.response().eTag()));
        } catch (NoSuchKeyException absent) {
            return Optional.empty();
        } catch (SdkException | IOException failure) {
            throw failed("read from", failure);
        }
    }

    @Override
    public boolean write(String key, byte[] bytes, String contentType, String stamp, @Nullable Entry seen) {
        return inTime("write to", () -> put(key, bytes, contentType, stamp, seen), late -> {});
    }

    private boolean put(String key, byte[] bytes, String contentType, String stamp, @Nullable Entry seen) {
        PutObjectRequest plain = PutObjectRequest.builder()
                .bucket(bucket)
                .key(key)
                .contentType(contentType)
                .metadata(Map.of(STAMP, stamp))
                .build();
        PutObjectRequest.Builder conditional = seen == null
                ? plain.toBuilder().ifNoneMatch("*")
                : plain.toBuilder().ifMatch(seen.version());
        try {
            try {
                client.get().putObject(conditional.build(), RequestBody.fromBytes(bytes));
            } catch (S3Exception refusal) {
                // Some S3 servers do not implement conditions.
                if (refusal.statusCode() != 501) {
                    throw refusal;
                }
                client.get().putObject(plain, RequestBody.fromBytes(bytes));
            }
            return true;
        } catch (SdkException failure) {
            if (status(failure) == 412 || status(failure) == 409 || failure instanceof NoSuchKeyException) {
                return false;
            }
            throw failed("write to", failure);
        }
    }

    @Override
    public void delete(String key) {
        Consumer<DeleteObjectRequest.Builder> object =
                request -> request.bucket(bucket).key(key);
        try {
            inTime("delete from", () -> client.get().deleteObject(object), late -> {});
        } catch (SdkException failure) {
            throw failed("delete from", failure);
        }
    }

    @Override
    public String keyOf(String source) {
        if (!source.startsWith(locate(""))) {
            throw ObjectStore.forbidden(source);
        }
        return ObjectStore.checked(source.substring(locate("").length()));
    }

    @Override
    public String locate(String key) {
        return "s3://" + bucket + "/" + key;
    }

    private static int status(SdkException failure) {
        return failure instanceof S3Exception refusal ? refusal.statusCode() : 0;
    }

    private StoreFailure failed(String action, Exception cause) {
        return new StoreFailure("Could not " + action + " the bucket " + bucket + ": " + cause.getMessage(), cause);
    }
}
