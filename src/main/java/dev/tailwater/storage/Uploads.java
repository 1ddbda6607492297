package dev.tailwater.storage;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.tailwater.functions.Catalogue;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.request.Request;
import dev.tailwater.functions.request.RequestReader;
import dev.tailwater.functions.result.Part;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.run.Call;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Engine;
import dev.tailwater.functions.run.Operation;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import dev.tailwater.report.Digest;
import dev.tailwater.report.SummaryRow;
import dev.tailwater.report.chapter.Chapters;
import dev.tailwater.stats.Budget;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What happens to an upload: it is analysed, and its results are written under its own key.
 *
 * <p>An event only says that a key is worth a look. The bytes analysed are always the current ones, and every output is
 * stamped with the versions of file and options that it came from. So a duplicate or late event finds the work done.
 * Writes are conditional, and the input is checked again before and after them, so a slow worker cannot leave the
 * result of older bytes behind.
 */
public record Uploads(ObjectStore uploads, ObjectStore results, Engine engine) {
    public static final String OPTIONS = "options.json";

    private static final int MOST_ATTEMPTS = 5;
    private static final Duration MOST_FOR_WRITING = Duration.ofSeconds(4);
    private static final Duration USUAL_WAIT = Duration.ofSeconds(1);

    /** How an upload ended. */
    public enum Status {
        ANALYSED,
        /** Bad data: error.json was written, and trying again would change nothing. */
        REFUSED,
        UNCHANGED,
        /** A folder marker or a file of options. */
        SKIPPED,
        ABSENT
    }

    /**
     * The outcome for one key.
     *
     * @param result where result.json or error.json is, or levels.nc for a grid without the first
     * @param problem the code in error.json, whichever call wrote that
     * @param synopsis the levels, or the problem, in one line
     * @param summary its rows of a summary, if the task asks for those and it has a result
     */
    @RegisterForReflection
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Outcome(
            String key,
            Status status,
            String function,
            @Nullable String result,
            Problem.@Nullable Code problem,
            @JsonIgnore long rows,
            @JsonIgnore String synopsis,
            @JsonIgnore List<SummaryRow> summary) {
        /** Of a key that was not analysed and has no problem. */
        private static Outcome idle(String key, Status status, Task task, @Nullable String result) {
            return new Outcome(key, status, task.operation().name(), result, null, 0, "", List.of());
        }
    }

    /** A function, and options that win over those of options.json.
     *
     * @param check throws a problem if a result is to count as a refusal
     * @param optionPrefix what stands before an option's name in a report */
    public record Task(
            Operation operation, Options options, Consumer<Result> check, Wanted wanted, String optionPrefix) {}

    /** What is made of a result. */
    public enum Wanted {
        FILES,
        /** Also its rows of a summary, which are kept so that a result that is current has them too. */
        FILES_AND_ROWS,
        /** Only those, and nothing is written. */
        ROWS
    }

    /** The file and the options that a result would be made from. */
    private record Inputs(String version, @Nullable String optionsKey, String optionsVersion) {
        String stamp(Task task) {
            String work = task.operation().name() + task.operation().context() + "\n"
                    + Json.text(task.options().given());
            return Digest.hex(
                    String.join("\n", Result.VERSION, version, String.valueOf(optionsKey), optionsVersion, work));
        }
    }

    /** What is to be written.
     *
     * @param lasting false if time or memory ran short. Such outputs get no stamp, so the next event makes them again */
    private record Outputs(
            Map<String, byte[]> files,
            @Nullable Problem problem,
            long rows,
            String synopsis,
            List<SummaryRow> summary,
            boolean lasting) {
        static Outputs of(Problem problem, boolean lasting) {
            Problem.Details details = problem.details();
            return new Outputs(
                    Map.of(ResultFiles.ERROR, Json.write(details)), problem, 0, details.detail(), List.of(), lasting);
        }
    }

    /** The time for an upload, by {@link System#nanoTime()}.
     *
     * @param fairStart an analysis that starts later has not had its time */
    private record Clock(long deadline, long fairStart, boolean lastChance) {}

    /** The first folder of a key names the function, and any other key gets {@code compare}. */
    public static Operation operationFor(String key) {
        return Catalogue.find(key.substring(0, Math.max(0, key.indexOf('/'))))
                .orElseGet(() -> Catalogue.named("compare"));
    }

    public static boolean isSkipped(String key) {
        return key.endsWith("/") || key.endsWith("_$folder$") || key.equals(OPTIONS) || key.endsWith("/" + OPTIONS);
    }

    /** Brings a key's results up to date.
     *
     * @param time for reading and analysis. Writing may take a tenth more, up to four seconds
     * @param lastChance whether running out of time is the upload's fault; if not, it is a failure to be tried again
     * @throws Outage if the work should be tried again */
    public Outcome process(String key, Duration time, boolean lastChance) {
        return process(
                key, new Task(operationFor(key), Options.NONE, result -> {}, Wanted.FILES, ""), time, lastChance);
    }

    /** The same for a caller who chooses the work, whatever the key. */
    public Outcome process(String key, Task task, Duration time, boolean lastChance) {
        long deadline = System.nanoTime() + time.toNanos();
        long end = deadline
                + Math.min(MOST_FOR_WRITING.toNanos(), time.plusMillis(500).toNanos() / 10);
        if (isSkipped(ObjectStore.checked(key))) {
            return Outcome.idle(key, Status.SKIPPED, task, null);
        }
        Uploads timed = new Uploads(uploads.until(end), results.until(end), engine);
        // Time that a slow store or a changing file has taken is not held against the file.
        long fair = deadline - time.toNanos() + Math.max(USUAL_WAIT.toNanos(), time.toNanos() / 4);
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            Optional<Outcome> outcome = timed.attempt(key, task, new Clock(deadline, fair, lastChance));
            if (outcome.isPresent()) {
                return outcome.get();
            }
        }
        throw new StoreFailure(Problem.quote(key) + " or its results kept changing", null);
    }

    /** Empty if the file, its options or its results changed meanwhile. */
    private Optional<Outcome> attempt(String key, Task task, Clock clock) {
        Optional<Inputs> inputs = inputs(key);
        if (inputs.isEmpty()) {
            return Optional.of(Outcome.idle(key, Status.ABSENT, task, null));
        }
        Map<String, ObjectStore.Entry> seen = new HashMap<>();
        ResultFiles.ALL.stream()
                .filter(name -> task.wanted() == Wanted.FILES_AND_ROWS
                        || (task.wanted() == Wanted.FILES && !name.equals(ResultFiles.ROWS)))
                .forEach(name -> results.find(key + "/" + name).ifPresent(entry -> seen.put(name, entry)));
        String stamp = inputs.get().stamp(task);
        Optional<Outcome> standing = standing(key, task, seen, stamp);
        if (standing.isPresent()) {
            return standing;
        }
        Outputs outputs = analyse(key, task, inputs.get(), clock).orElse(null);
        if (outputs == null
                || !inputs.equals(inputs(key))
                || (task.wanted() != Wanted.ROWS && !write(key, outputs.files(), outputs.lasting() ? stamp : "", seen))
                || !inputs.equals(inputs(key))) {
            return Optional.empty();
        }
        Problem problem = outputs.problem();
        Status status = problem == null ? Status.ANALYSED : Status.REFUSED;
        Problem.Code code = problem == null ? null : problem.code();
        String function = task.operation().name();
        String result = task.wanted() == Wanted.ROWS
                ? null
                : locate(key, outputs.files().keySet());
        return Optional.of(new Outcome(
                key, status, function, result, code, outputs.rows(), outputs.synopsis(), outputs.summary()));
    }

    /** The outcome of an earlier call, if its outputs are whole and were made from the same inputs. */
    private Optional<Outcome> standing(String key, Task task, Map<String, ObjectStore.Entry> seen, String stamp) {
        if (seen.isEmpty()
                || !seen.values().stream().allMatch(entry -> entry.stamp().equals(stamp))) {
            return Optional.empty();
        }
        String function = task.operation().name();
        if (ResultFiles.areWhole(seen.keySet())) {
            Optional<List<SummaryRow>> summary = task.wanted() == Wanted.FILES
                    ? Optional.of(List.of())
                    : Optional.ofNullable(seen.get(ResultFiles.ROWS))
                            .flatMap(entry -> results.read(key + "/" + ResultFiles.ROWS, entry.version()))
                            .flatMap(ResultFiles::rowsIn);
            return summary.map(rows ->
                    new Outcome(key, Status.UNCHANGED, function, locate(key, seen.keySet()), null, 0, "", rows));
        }
        if (!seen.keySet().equals(Set.of(ResultFiles.ERROR))) {
            return Optional.empty();
        }
        String error = locate(key, seen.keySet());
        return results.read(
                        key + "/" + ResultFiles.ERROR,
                        requireNonNull(seen.get(ResultFiles.ERROR)).version())
                .flatMap(ResultFiles::problemIn)
                .map(Problem::details)
                .map(found -> new Outcome(
                        key, Status.UNCHANGED, function, error, found.code(), 0, found.detail(), List.of()));
    }

    /** Where the output is that is written last, and so stands for all. */
    private String locate(String key, Set<String> names) {
        List<String> written = ResultFiles.ALL.stream().filter(names::contains).toList();
        return results.locate(key + "/" + written.get(written.size() - 1));
    }

    private Optional<Inputs> inputs(String key) {
        Optional<String> version = uploads.find(key).map(ObjectStore.Entry::version);
        if (version.isEmpty()) {
            // Only a read tells a missing object from a missing bucket.
            Optional<ObjectStore.Content> content = uploads.read(key, null);
            content.ifPresent(found -> found.payload().close());
            version = content.map(ObjectStore.Content::version);
        }
        if (version.isEmpty()) {
            return Optional.empty();
        }
        for (String optionsKey : optionKeys(key)) {
            try {
                Optional<ObjectStore.Entry> options = uploads.find(optionsKey);
                if (options.isPresent()) {
                    return Optional.of(
                            new Inputs(version.get(), optionsKey, options.get().version()));
                }
            } catch (Problem leadsOut) {
                // Reading it gives the same problem, which then goes into error.json.
                return Optional.of(new Inputs(version.get(), optionsKey, ""));
            }
        }
        return Optional.of(new Inputs(version.get(), null, ""));
    }

    /** Where a key's options could be, the nearest first. */
    static List<String> optionKeys(String key) {
        List<String> keys = new ArrayList<>();
        for (int slash = key.lastIndexOf('/'); slash > 0; slash = key.lastIndexOf('/', slash - 1)) {
            keys.add(key.substring(0, slash + 1) + OPTIONS);
        }
        keys.add(OPTIONS);
        return keys;
    }

    /** Analyses the very versions that the stamp names. Empty if the store no longer has them. */
    private Optional<Outputs> analyse(String key, Task task, Inputs inputs, Clock clock) {
        String optionsKey = inputs.optionsKey();
        try (Payload file = fetch(key, inputs.version()).orElse(null);
                Payload options = optionsKey == null
                        ? null
                        : within(optionsKey, () -> fetch(optionsKey, inputs.optionsVersion()))
                                .orElse(null)) {
            if (file == null || (optionsKey != null && options == null)) {
                return Optional.empty();
            }
            AtomicReference<Part> part = new AtomicReference<>(Part.LEVELS);
            Engine.Decoder decoder = (chosen, budget) -> {
                Options given = task.options();
                if (optionsKey != null && options != null) {
                    given = within(optionsKey, () -> options(options, budget)).and(given);
                }
                part.set(given.get(Part.OPTION));
                return Engine.file(file, given.without(Part.OPTION.name())).decode(chosen, budget);
            };
            return Optional.of(run(key, task, decoder, () -> requireNonNull(part.get()), clock));
        } catch (Problem unread) {
            return Optional.of(Outputs.of(unread, true));
        }
    }

    /** The part is known once the request is decoded. */
    private Outputs run(String key, Task task, Engine.Decoder decoder, Supplier<Part> part, Clock clock) {
        Operation operation = task.operation();
        long started = System.nanoTime();
        AtomicBoolean shortOfMemory = new AtomicBoolean();
        boolean netCdf = operation.description().gives(Description.Output.NETCDF);

        try {
            Duration left = Duration.ofNanos(clock.deadline() - started);
            Engine making = engine.making(
                    task.wanted() == Wanted.ROWS
                            ? Call.Output.CSV
                            : netCdf ? Call.Output.ALL_THAT_FIT : Call.Output.FULL,
                    Part.SUMMARY);
            Runnable refused = () -> shortOfMemory.set(true);
            Function<Result, Outputs> use = result -> {
                task.check().accept(result);
                return outputs(result, key, part.get(), task);
            };
            Outputs made = making.run(operation, decoder, left, use, refused);
            return new Outputs(made.files(), null, made.rows(), made.synopsis(), made.summary(), !shortOfMemory.get());
        } catch (Problem problem) {
            boolean hadItsTime = clock.lastChance() && started - clock.fairStart() <= 0;
            if (problem.code() == Problem.Code.BUSY || (problem.isOutOfTime() && !hadItsTime)) {
                throw new StoreFailure("There was no time or memory left for " + Problem.quote(key), problem);
            }
            return Outputs.of(Catalogue.referred(operation, problem), !problem.isOutOfTime() && !shortOfMemory.get());
        }
    }

    private static Outputs outputs(Result result, String key, Part part, Task task) {
        Map<String, byte[]> files = task.wanted() == Wanted.ROWS ? Map.of() : ResultFiles.of(result, key, part, task);
        List<SummaryRow> summary = task.wanted() == Wanted.FILES
                ? List.of()
                : SummaryRow.of(result, "").toList();
        if (task.wanted() == Wanted.FILES_AND_ROWS) {
            files.put(ResultFiles.ROWS, Json.write(summary));
        }
        return new Outputs(files, null, result.rows(), Chapters.of(result).logLine(), summary, true);
    }

    private Optional<Payload> fetch(String key, String version) {
        return uploads.read(key, version).map(ObjectStore.Content::payload);
    }

    private static <T> T within(String optionsKey, Supplier<T> work) {
        try {
            return work.get();
        } catch (Problem problem) {
            throw problem.within(Problem.quote(optionsKey));
        }
    }

    private static Options options(Payload file, Budget budget) {
        Request request = RequestReader.read(file, budget);
        if (request.data() != null) {
            throw Problem.of(
                    Problem.Code.INVALID_REQUEST,
                    "It holds data, which come from the upload itself. Leave only options in it.");
        }
        return request.options();
    }

    /** Removes the outputs of the other kind first, so that a result and an error never stand together. */
    private boolean write(String key, Map<String, byte[]> files, String stamp, Map<String, ObjectStore.Entry> seen) {
        List<String> stale = Stream.concat(
                        Stream.of(ResultFiles.RESULT, ResultFiles.ERROR, ResultFiles.GRID, ResultFiles.REPORT),
                        ResultFiles.ALL.stream())
                .distinct()
                .filter(name -> seen.containsKey(name) && !files.containsKey(name))
                .map(name -> key + "/" + name)
                .toList();
        List<ObjectStore.Output> outputs = ResultFiles.ALL.stream()
                .filter(files::containsKey)
                .map(name -> new ObjectStore.Output(
                        key + "/" + name, requireNonNull(files.get(name)), ResultFiles.mediaType(name), seen.get(name)))
                .toList();
        return results.replace(stale, outputs, stamp);
    }
}
