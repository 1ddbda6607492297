package dev.tailwater.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.result.Part;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.run.Engine;
import dev.tailwater.functions.run.Operation;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.record.SiteFacts;
import dev.tailwater.problem.Problem;
import dev.tailwater.report.SummaryRow;
import dev.tailwater.storage.FolderStore;
import dev.tailwater.storage.ResultFiles;
import dev.tailwater.storage.Uploads;
import dev.tailwater.transport.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Several files, side by side, to a folder that is laid out as the results store is, and to one sheet. */
record Batch(Invocation call, Terminal terminal, Writes writes) {
    /** How a file ended, what there is to say of it, and its rows of the sheet. */
    private record Done(Progress.End end, List<String> lines, List<SummaryRow> rows) {}

    int run() throws IOException {
        Path output = call.output();
        FolderSheet alone = FolderSheet.askedBy(call).orElse(null);
        if (alone == null && (output == null || (Files.exists(output) && !Files.isDirectory(output)))) {
            throw new UsageError(
                    "Several files need a folder for their results, as in --output=results; or a sheet, as in --output=summary.csv.");
        } else if (call.own().has(Route.TITLE)) {
            throw new UsageError(
                    "--title is for one file. Each of several reports bears its file's name, so leave it out.");
        }
        List<Inputs.Input> found = Inputs.find(call.files(), output);
        List<Inputs.Input> inputs = alone == null ? found : alone.apartFrom(found, call.optionFiles());
        if (inputs.isEmpty()) {
            throw new UsageError("There is no file to analyse. Name one, or a folder that holds some.");
        }
        if (inputs.stream().allMatch(input -> input.options() == null && !Inputs.isJson(Payload.of(input.file())))) {
            call.checkAlone();
        }
        if (alone != null) {
            return run(inputs, null, alone);
        }
        FolderStore folder = new FolderStore(requireNonNull(output));
        requireApart(inputs, folder.root());
        requireNoneReplaced(inputs, folder.root());
        return run(
                inputs,
                new ResultFolder(folder, writes, call.own().get(Grammar.FORCE)),
                FolderSheet.in(output, inputs));
    }

    private int run(List<Inputs.Input> inputs, @Nullable ResultFolder results, FolderSheet sheet) throws IOException {
        List<SummaryRow> rows = new ArrayList<>();
        Progress progress;
        boolean kept;
        try {
            progress = analyse(inputs, results, sheet.file() != null, rows);
            kept = results != null && progress.cameToNothing() && sheet.exists();
            if (!kept) {
                sheet.write(rows, terminal, writes);
            }
        } catch (Problem problem) {
            Failures.lines("tailwater", problem.details()).forEach(terminal::tell);
            return Tailwater.REFUSED;
        }
        if (!call.isQuiet()) {
            String where = sheet.alone() ? "" : " The results are in " + call.output() + ".";
            terminal.tell(progress.summary()
                    + where
                    + (sheet.file() == null
                            ? ""
                            : " The summary is " + (kept ? "still the earlier " : "") + sheet.file() + "."));
        }
        return progress.faults() > 0 ? Tailwater.REFUSED : Tailwater.DONE;
    }

    private static void requireApart(List<Inputs.Input> inputs, Path results) {
        Set<String> places = inputs.stream()
                .flatMap(input ->
                        Stream.of(input.file(), requireNonNull(input.file().getParent())))
                .filter(path -> path.startsWith(results))
                .map(path -> results.toUri().relativize(path.toUri()).getPath().replaceFirst("/$", ""))
                .collect(Collectors.toSet());
        for (Inputs.Input input : inputs) {
            if (places.contains(input.key())) {
                throw new UsageError("The results of " + input.key()
                        + " would take the place of an input. Choose another folder for --output.");
            }
        }
    }

    /** An input may lie among the results under another name: by a link, or as the file of an option. */
    private void requireNoneReplaced(List<Inputs.Input> inputs, Path results) throws IOException {
        Set<String> keys = inputs.stream().map(Inputs.Input::key).collect(Collectors.toSet());
        List<Path> read = new ArrayList<>(call.optionFiles());
        inputs.forEach(input -> Stream.of(input.file(), input.options())
                .filter(Objects::nonNull)
                .forEach(read::add));
        for (Path file : read.stream().filter(Files::isRegularFile).toList()) {
            String place = results.toUri().relativize(file.toRealPath().toUri()).getPath();
            int slash = place.lastIndexOf('/');
            if (slash > 0
                    && keys.contains(place.substring(0, slash))
                    && ResultFiles.ALL.contains(place.substring(slash + 1))) {
                throw new UsageError("The results would take the place of the input " + file
                        + ". Choose another folder for --output.");
            }
        }
    }

    private static void requireASite(Result result) {
        Failures.ofEverySite(result).ifPresent(problem -> {
            throw problem;
        });
    }

    /** Files are told of in their own order, whichever ends first. Standard output is left alone if the sheet goes there. */
    private Progress analyse(
            List<Inputs.Input> inputs, @Nullable ResultFolder results, boolean prints, List<SummaryRow> rows)
            throws IOException {
        Progress progress = new Progress(inputs.size());
        Engine engine = call.engine();
        ExecutorService workers = Executors.newFixedThreadPool(Math.min(call.threads(), inputs.size()));
        show(progress);
        try {
            Optional<FolderPool> pool = FolderPool.of(call, inputs, engine, workers);
            Queue<CompletableFuture<Done>> all = new ArrayDeque<>();
            Map<List<String>, List<String>> headings = new ConcurrentHashMap<>();
            for (Inputs.Input input : inputs) {
                Operation operation = pool.map(own -> own.operationFor(input)).orElse(call.operation());
                Supplier<Done> work = () -> {
                    Done done = analyse(
                            operation, input, results, engine, own -> headings.computeIfAbsent(own, first -> first));
                    progress.add(done.end);
                    show(progress);
                    return done;
                };
                all.add(CompletableFuture.supplyAsync(work, workers));
            }
            while (!all.isEmpty()) {
                Done done = all.remove().join();
                rows.addAll(done.rows);
                for (String line : done.lines) {
                    if (done.end.isFault()) {
                        terminal.tell(line);
                    } else if (prints) {
                        terminal.print((Terminal.safe(line) + "\n").getBytes(UTF_8));
                    }
                }
            }
        } finally {
            workers.shutdownNow();
            terminal.showStatus("");
        }
        return progress;
    }

    private void show(Progress progress) {
        if (!call.isQuiet()) {
            terminal.showStatus(progress.bar());
        }
    }

    private Done analyse(
            Operation operation,
            Inputs.Input input,
            @Nullable ResultFolder results,
            Engine engine,
            UnaryOperator<List<String>> shared) {
        String key = input.key();
        try {
            InputStore store = new InputStore(input);
            Part part = call.own().stated(Part.OPTION);
            Options options = part == null || results == null
                    ? call.options()
                    : call.options().with(Part.OPTION, part);
            Uploads.Wanted wanted = results == null ? Uploads.Wanted.ROWS : Uploads.Wanted.FILES_AND_ROWS;
            Uploads.Outcome outcome = new Uploads(store, results == null ? store : results, engine)
                    .process(
                            key,
                            new Uploads.Task(operation, options, Batch::requireASite, wanted, Grammar.FLAG),
                            Invocation.TIME,
                            true);
            if (outcome.problem() != null) {
                String line = "tailwater: " + key + ": " + outcome.synopsis() + " [" + outcome.problem() + "]";
                return new Done(
                        Progress.End.REFUSED,
                        List.of(line),
                        List.of(SummaryRow.refused(
                                key, SiteFacts.NONE, outcome.problem().name(), outcome.synopsis())));
            }
            List<SummaryRow> rows = Lists.map(outcome.summary(), row -> row.within(key, shared));
            return outcome.status() == Uploads.Status.UNCHANGED
                    ? new Done(Progress.End.CURRENT, List.of(), rows)
                    : new Done(Progress.End.ANALYSED, List.of(key + ": " + outcome.synopsis()), rows);
        } catch (Problem problem) {
            return failed(
                    key,
                    problem.code(),
                    "Its name, or a link in --output, would lead its results out of that folder. Rename it.");
        } catch (RuntimeException failure) {
            return failed(key, Problem.Code.UNREADABLE_FILE, Failures.describe(failure));
        } finally {
            writes.end();
        }
    }

    private static Done failed(String key, Problem.Code code, String why) {
        return new Done(
                Progress.End.FAILED,
                List.of("tailwater: " + key + ": " + why),
                List.of(SummaryRow.refused(key, SiteFacts.NONE, code.name(), why)));
    }
}
