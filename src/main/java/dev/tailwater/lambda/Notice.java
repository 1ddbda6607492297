package dev.tailwater.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * An event's word that an object is worth a look.
 *
 * @param keys the readings of its key, the likeliest first, since AWS does not say how every event encodes one
 */
record Notice(String bucket, List<String> keys) {

    /** The objects that an S3 notification, an EventBridge event or a direct call names; none for a test event. */
    static List<Notice> in(JsonNode event) {
        if (event.path("Event").asText().equals("s3:TestEvent")) {
            return List.of();
        }
        if (event.path("Records").isArray() && !event.path("Records").isEmpty()) {
            List<Notice> notices = new ArrayList<>();
            for (JsonNode record : event.path("Records")) {
                if (!record.path("eventSource").asText().equals("aws:s3")
                        || !record.path("eventVersion").asText("2").matches("2(\\..*)?")) {
                    throw unknown();
                }
                if (record.path("eventName").asText("ObjectCreated").contains("ObjectCreated")) {
                    notices.add(new Notice(
                            text(record, "/s3/bucket/name"),
                            encoded(text(record, "/s3/object/key")).subList(0, 1)));
                }
            }
            return notices;
        }
        if (event.path("source").asText().equals("aws.s3") && event.has("detail-type")) {
            return event.path("detail-type").asText().equals("Object Created")
                    ? List.of(
                            new Notice(text(event, "/detail/bucket/name"), encoded(text(event, "/detail/object/key"))))
                    : List.of();
        }
        return List.of(new Notice(text(event, "/bucket"), List.of(text(event, "/key"))));
    }

    /** A task of S3 Batch Operations, whose schema 1.0 names the bucket by its ARN. */
    static Notice ofTask(JsonNode task) {
        String bucket = text(task, task.hasNonNull("s3Bucket") ? "/s3Bucket" : "/s3BucketArn");
        return new Notice(bucket.substring(bucket.lastIndexOf(':') + 1), encoded(text(task, "/s3Key")));
    }

    /** Form-decoded, then with a plus sign kept, then as written. */
    private static List<String> encoded(String key) {
        try {
            return Stream.of(URLDecoder.decode(key, UTF_8), URLDecoder.decode(key.replace("+", "%2B"), UTF_8), key)
                    .distinct()
                    .toList();
        } catch (IllegalArgumentException notEncoded) {
            return List.of(key);
        }
    }

    static String text(JsonNode node, String pointer) {
        if (!node.at(pointer).isTextual()) {
            throw unknown();
        }
        return node.at(pointer).asText();
    }

    static IllegalArgumentException unknown() {
        return new IllegalArgumentException(
                "The event has an unknown shape. Send an S3 notification, directly or through SQS,"
                        + " an EventBridge event, an S3 Batch Operations task, or {\"bucket\", \"key\"}.");
    }
}
