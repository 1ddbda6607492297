package dev.tailwater.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.request.Json;
import dev.tailwater.problem.Outage;
import dev.tailwater.problem.Problem;
import dev.tailwater.storage.Stores;
import dev.tailwater.storage.Uploads;
import dev.tailwater.transport.Service;
import io.quarkus.runtime.annotations.RegisterForReflection;
import jakarta.inject.Named;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Analyses the files that an event names. It throws, or marks a message as failed, only where a retry could help or the event must be kept. */
@Named("upload")
@RegisterForReflection
public class UploadHandler extends Handler {

    @Override
    Answer answer(Service service, byte[] payload, Duration time) {
        Uploads uploads = service.uploads()
                .orElseThrow(() -> new IllegalStateException(
                        "The upload handler needs TAILWATER_UPLOADS_BUCKET and TAILWATER_RESULTS_BUCKET."));
        UploadBatch batch = new UploadBatch(uploads, time);
        JsonNode event = parse(payload);
        Object reply;
        if (event.has("invocationSchemaVersion")) {
            reply = tasks(event, batch);
        } else if (event.at("/Records/0/eventSource").asText().equals("aws:sqs")) {
            reply = messages(event, batch);
        } else if (event.has("bucket")) {
            reply = direct(Notice.in(event).get(0), batch);
        } else {
            reply = Map.of("uploads", batch.processAll(Notice.in(event)));
        }
        return new Answer(Json.write(reply), batch.function().orElse(name()), batch.rows(), batch.outcome());
    }

    private static JsonNode parse(byte[] json) {
        try {
            JsonNode event = EVENTS.readTree(json);
            // Lambda wraps an event that it has given up on, once for each time.
            while (event.has("requestContext") && event.has("requestPayload")) {
                event = event.get("requestPayload");
            }
            return event;
        } catch (IOException malformed) {
            throw Notice.unknown();
        }
    }

    /** A caller who waits is told of a problem in the reply. */
    private static Object direct(Notice notice, UploadBatch batch) {
        try {
            Uploads.Outcome outcome = batch.process(notice);
            return outcome.status() == Uploads.Status.ABSENT
                    ? Stores.absent(outcome.key()).details()
                    : outcome;
        } catch (Problem problem) {
            return problem.details();
        }
    }

    private static Object messages(JsonNode event, UploadBatch batch) {
        List<Map<String, String>> failures = new ArrayList<>();
        for (JsonNode message : event.path("Records")) {
            String id = Notice.text(message, "/messageId");
            try {
                batch.processAll(Notice.in(parse(Notice.text(message, "/body").getBytes(UTF_8))));
            } catch (RuntimeException failure) {
                batch.fail(failure);
                failures.add(Map.of("itemIdentifier", id));
            }
        }
        return Map.of("batchItemFailures", failures);
    }

    private static Object tasks(JsonNode event, UploadBatch batch) {
        String version = Notice.text(event, "/invocationSchemaVersion");
        if (!List.of("1.0", "2.0").contains(version) || !event.path("tasks").isArray()) {
            throw Notice.unknown();
        }
        List<Map<String, String>> results = new ArrayList<>();
        for (JsonNode task : event.path("tasks")) {
            String code;
            String said;
            try {
                Uploads.Outcome outcome = batch.process(Notice.ofTask(task));
                boolean refused = outcome.status() == Uploads.Status.ABSENT || outcome.problem() != null;
                code = refused ? "PermanentFailure" : "Succeeded";
                said = Objects.requireNonNullElse(
                        outcome.result(), outcome.status().name());
            } catch (RuntimeException failure) {
                batch.fail(failure);
                code = failure instanceof Outage ? "TemporaryFailure" : "PermanentFailure";
                said = String.valueOf(failure.getMessage());
            }
            results.add(Map.of("taskId", Notice.text(task, "/taskId"), "resultCode", code, "resultString", said));
        }
        return Map.of(
                "invocationSchemaVersion",
                version,
                "invocationId",
                Notice.text(event, "/invocationId"),
                "treatMissingKeysAs",
                "PermanentFailure",
                "results",
                results);
    }
}
