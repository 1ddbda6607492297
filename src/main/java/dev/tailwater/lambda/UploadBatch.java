package dev.tailwater.lambda;

import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.request.Json;
import dev.tailwater.problem.Problem;
import dev.tailwater.storage.ObjectStore;
import dev.tailwater.storage.S3Store;
import dev.tailwater.storage.StoreFailure;
import dev.tailwater.storage.Uploads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jboss.logging.Logger;

/** The uploads of one invocation, which share its time. */
final class UploadBatch {
    private final Uploads uploads;
    private final Duration time;
    private final long started = System.nanoTime();
    private final List<Uploads.Outcome> outcomes = new ArrayList<>();
    private final Set<String> failures = new TreeSet<>();

    UploadBatch(Uploads uploads, Duration time) {
        this.uploads = uploads;
        this.time = time;
    }

    /** One failure does not keep the others from being done; the first is thrown at the end. */
    List<Uploads.Outcome> processAll(List<Notice> notices) {
        List<Uploads.Outcome> done = new ArrayList<>();
        RuntimeException first = null;
        for (Notice notice : notices) {
            try {
                done.add(process(notice));
            } catch (RuntimeException failure) {
                first = first == null ? failure : first;
            }
        }
        if (first != null) {
            throw first;
        }
        return done;
    }

    Uploads.Outcome process(Notice notice) {
        try {
            if (uploads.uploads() instanceof S3Store store && !store.bucket().equals(notice.bucket())) {
                throw ObjectStore.forbidden(
                        "s3://" + notice.bucket() + "/" + notice.keys().get(0));
            }
            Uploads.Outcome outcome = processKey(notice.keys().get(0));
            for (int i = 1; i < notice.keys().size() && outcome.status() == Uploads.Status.ABSENT; i++) {
                outcome = processKey(notice.keys().get(i));
            }
            outcomes.add(outcome);
            return outcome;
        } catch (Problem problem) {
            failures.add(problem.code().name());
            throw problem;
        }
    }

    /** A file is too large only if it had most of the invocation to itself; otherwise it is tried again. */
    private Uploads.Outcome processKey(String key) {
        Duration left = time.minusNanos(System.nanoTime() - started);
        boolean first = outcomes.isEmpty() && failures.isEmpty();
        if (!first && left.isNegative()) {
            throw new StoreFailure("There was no time left for " + Problem.quote(key), null);
        }
        return uploads.process(
                key, left, first || left.compareTo(time.multipliedBy(9).dividedBy(10)) > 0);
    }

    /** Notes a failure that is answered for one message or task, and not thrown. */
    void fail(RuntimeException failure) {
        Logger.getLogger(UploadBatch.class).warn(Json.text(failure.toString()));
        failures.add("failed");
    }

    /** The function that ran, if it was the same for all. */
    Optional<String> function() {
        List<String> names =
                outcomes.stream().map(Uploads.Outcome::function).distinct().toList();
        return names.size() == 1 ? Optional.of(names.get(0)) : Optional.empty();
    }

    long rows() {
        return outcomes.stream().mapToLong(Uploads.Outcome::rows).sum();
    }

    String outcome() {
        Set<String> kinds = new TreeSet<>(failures);
        outcomes.forEach(outcome -> kinds.add(
                outcome.problem() != null
                        ? outcome.problem().name()
                        : outcome.status() == Uploads.Status.ANALYSED ? "ok" : OptionType.spell(outcome.status())));
        return kinds.isEmpty() ? "skipped" : String.join(",", kinds);
    }
}
