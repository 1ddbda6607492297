package dev.tailwater.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.request.Json;
import dev.tailwater.storage.S3Store;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Needs;
import dev.tailwater.support.Samples;
import dev.tailwater.support.Spawned;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Object;

/** The native binary against s3rver, a real S3 server. */
class NativeUploadsIT {
    private static final String RESULTS = "tailwater-results";

    @TempDir
    Path folder;

    private Spawned server;
    private S3Client s3;
    private Map<String, String> settings;
    private RunningFunction upload;

    @BeforeEach
    void start() throws IOException {
        RunningFunction.unzip(Needs.zip("tailwater.native"), folder);
        // s3rver's listing uses a cipher that Node.js has retired.
        server = Spawned.start(
                folder,
                Map.of("NODE_OPTIONS", "--openssl-legacy-provider"),
                Needs.program("s3rver"),
                "-d",
                folder.resolve("s3"),
                "-a",
                "127.0.0.1",
                "-p",
                0);
        String endpoint = "http://127.0.0.1:" + server.await("listening on [\\d.]+:(\\d+)");
        s3 = S3Store.clientFor(endpoint)
                .region(Region.US_EAST_1)
                .credentialsProvider(StaticCredentialsProvider.create(AwsBasicCredentials.create("S3RVER", "S3RVER")))
                .build();
        Stream.of(Events.BUCKET, RESULTS, "other").forEach(name -> s3.createBucket(bucket -> bucket.bucket(name)));
        settings = Map.of(
                "AWS_ENDPOINT_URL_S3",
                endpoint,
                "AWS_REGION",
                "us-east-1",
                "AWS_ACCESS_KEY_ID",
                "S3RVER",
                "AWS_SECRET_ACCESS_KEY",
                "S3RVER",
                "AWS_EC2_METADATA_DISABLED",
                "true",
                "TAILWATER_UPLOADS_BUCKET",
                Events.BUCKET,
                "TAILWATER_RESULTS_BUCKET",
                RESULTS);
        upload = new RunningFunction(folder, "upload", settings);
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable started : Arrays.asList(upload, s3, server)) {
            if (started != null) {
                started.close();
            }
        }
    }

    private void put(String key, byte[] bytes) {
        s3.putObject(object -> object.bucket(Events.BUCKET).key(key), RequestBody.fromBytes(bytes));
    }

    private String output(String key) {
        return s3.getObjectAsBytes(object -> object.bucket(RESULTS).key(key)).asUtf8String();
    }

    private List<String> outputs() {
        return s3.listObjects(list -> list.bucket(RESULTS)).contents().stream()
                .map(S3Object::key)
                .toList();
    }

    @Test
    void everyEventShapeWorksWithAnOddKey() {
        put("fitGev/options.json", "{\"returnPeriods\": [100]}".getBytes(UTF_8));
        for (String shape : List.of("s3", "sqs", "eventbridge", "batch-1.0", "batch-2.0", "direct")) {
            String key = "fitGev/" + shape + "/Zürich + 100% más.csv";
            put(key, Samples.portPirie());
            upload.invoke(Events.about(shape, key));
            assertThat(output(key + "/result.json"))
                    .isEqualTo(Calls.text("fitGev", Samples.portPirie(), "returnPeriods=100"));
            assertThat(output(key + "/levels.csv")).startsWith("period,level,lower,upper\n100,4.688");
            assertThat(output(key + "/report.html")).contains("Zürich + 100% más.csv", "<svg");
        }
    }

    @Test
    void duplicateAndLateEventsLeaveTheResultOfTheNewestBytes() {
        byte[] event = Events.sample("lambda/s3");
        put(Events.KEY, Samples.portPirie());
        assertThat(upload.invoke(event).at("/uploads/0/status").asText()).isEqualTo("ANALYSED");
        assertThat(upload.invoke(event).at("/uploads/0/status").asText()).isEqualTo("UNCHANGED");
        put(Events.KEY, "value\n1\n".getBytes(UTF_8));
        assertThat(upload.invoke(event).at("/uploads/0/problem").asText()).isEqualTo("TOO_FEW_VALUES");
        assertThat(outputs()).containsExactly(Events.KEY + "/error.json");
        put(Events.KEY, Samples.river());
        upload.invoke(event);
        assertThat(upload.invoke(event).at("/uploads/0/status").asText()).isEqualTo("UNCHANGED");
        assertThat(outputs()).hasSize(3).doesNotContain(Events.KEY + "/error.json");
        assertThat(output(Events.KEY + "/result.json")).isEqualTo(Calls.text("fitGev", Samples.river(), ""));
    }

    @Test
    void eventsAndSourcesReachOnlyTheUploadsBucket() throws IOException {
        put(Events.KEY, Samples.portPirie());
        s3.putObject(object -> object.bucket("other").key(Events.KEY), RequestBody.fromBytes(Samples.portPirie()));
        assertThat(upload.attempt(new String(Events.sample("lambda/s3"), UTF_8)
                                .replace(Events.BUCKET, "other")
                                .getBytes(UTF_8))
                        .failed())
                .isTrue();
        assertThat(outputs()).isEmpty();
        try (RunningFunction fitGev = new RunningFunction(folder, "fitGev", settings)) {
            Function<String, JsonNode> fit = source -> fitGev.invoke(Json.write(Map.of("source", "s3://" + source)));
            assertThat(fit.apply(Events.BUCKET + "/" + Events.KEY))
                    .isEqualTo(Calls.file("fitGev", Samples.portPirie(), ""));
            assertThat(fit.apply(Events.BUCKET + "/absent.csv").get("code").asText())
                    .isEqualTo("NOT_FOUND");
            assertThat(fit.apply("other/" + Events.KEY).get("code").asText()).isEqualTo("FORBIDDEN_SOURCE");
            assertThat(fit.apply(Events.BUCKET + "/../other/" + Events.KEY)
                            .get("code")
                            .asText())
                    .isEqualTo("FORBIDDEN_SOURCE");
        }
    }

    @Test
    void anOutageFailsTheInvocationSoThatItIsRetried() {
        put(Events.KEY, Samples.portPirie());
        s3.deleteBucket(bucket -> bucket.bucket(RESULTS));
        assertThat(upload.attempt(Events.sample("lambda/s3")).failed()).isTrue();
        s3.createBucket(bucket -> bucket.bucket(RESULTS));
        assertThat(upload.invoke(Events.sample("lambda/s3"))
                        .at("/uploads/0/status")
                        .asText())
                .isEqualTo("ANALYSED");
        server.close();
        assertThat(upload.attempt(Events.sample("lambda/s3")).failed()).isTrue();
        assertThat(upload.invoke(Events.sample("lambda/sqs")).get("batchItemFailures"))
                .hasSize(1);
    }

    @Test
    void thirtyYearsOfTenMinuteRainStayUnder256Megabytes() throws IOException {
        for (String key : List.of("smevReturnLevels/rain.csv.gz", "rain.csv.gz", "smevReturnLevels/again.csv.gz")) {
            put(key, Needs.record("swiss_rain_10min.csv.gz"));
            assertThat(upload.invoke(Events.about("direct", key)).get("status").asText())
                    .isEqualTo("ANALYSED");
        }
        assertThat(upload.log()).contains("\"rows\":1577952");
        System.out.println(
                "Peak resident memory of the rain upload: " + upload.peakResidentBytes() / 1_000_000 + " MB");
        assertThat(upload.peakResidentBytes()).isLessThan(256_000_000);
    }
}
