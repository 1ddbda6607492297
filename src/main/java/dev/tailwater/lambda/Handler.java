package dev.tailwater.lambda;

import static java.util.Objects.requireNonNull;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.run.Platform;
import dev.tailwater.ingest.container.Scratch;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.transport.Service;
import jakarta.inject.Named;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What every handler does around its own work: it keeps to the deadline, and logs one line without the data. */
public abstract class Handler implements RequestStreamHandler {
    /** Lambda's limit on a synchronous reply. */
    static final int REPLY_BYTES = 6 << 20;

    /** Reads events, whose strings can be as long as a whole payload. */
    static final ObjectMapper EVENTS = new ObjectMapper();

    /** A handler is registered for reflection, so that a native image keeps its annotation. */
    private final String name =
            requireNonNull(getClass().getAnnotation(Named.class)).value();

    private @Nullable Service service;
    private boolean onLambda;

    /** What an invocation gave, and what the log says of it. */
    record Answer(byte[] body, String function, long rows, String outcome) {}

    String name() {
        return name;
    }

    abstract Answer answer(Service service, byte[] event, Duration time);

    /** Takes its settings from here. */
    Handler using(Function<String, Optional<String>> settings) {
        onLambda = Stream.of("aws.lambda.runtime.api", "aws.lambda.function.name")
                .anyMatch(setting -> settings.apply(setting).isPresent());
        service = Service.of(settings, Platform.LAMBDA);
        return this;
    }

    @Override
    public void handleRequest(InputStream input, OutputStream output, Context context) throws IOException {
        long started = System.nanoTime();
        Answer answer = new Answer(new byte[0], name(), 0, "failed");
        try {
            if (service == null) {
                using(Service::setting);
            }
            if (onLambda) {
                // The temporary folder outlives a call that was killed.
                Scratch.sweep();
            }
            byte[] event = input.readAllBytes();
            // Time is kept back to write the reply, or an upload's outputs.
            long left = context.getRemainingTimeInMillis();
            answer = answer(requireNonNull(service), event, Duration.ofMillis(left - Math.min(5000, 100 + left / 8)));
            output.write(answer.body());
        } finally {
            Map<String, Object> line = new LinkedHashMap<>();
            line.put("function", answer.function());
            line.put("rows", answer.rows());
            line.put("durationMs", TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started));
            line.put("outcome", answer.outcome());
            line.put("requestId", context.getAwsRequestId());
            System.out.println(Json.text(line));
        }
    }

    static Problem replyTooLarge(int bytes) {
        return Problem.tooLarge(
                "The reply would be " + Figures.of(bytes / 1048576.0, 2)
                        + " MB, over Lambda's limit of 6 MB. Put the file in the uploads bucket, and fetch its result from the results bucket.");
    }
}
