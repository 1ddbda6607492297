package dev.tailwater.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.run.Engine;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import dev.tailwater.storage.FolderStore;
import dev.tailwater.storage.Uploads;
import dev.tailwater.transport.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Several files, side by side, to a folder that is laid out as the results store is. */
record Batch(Invocation call, Terminal terminal, Writes writes) {
    /** How a file ended, and what there is to say of it. */
    private record Done(Progress.End end, List<String> lines) {}

    int run() throws IOException {
        Path output = call.output();
        if (output == null || (Files.exists(output) && !Files.isDirectory(output))) {
            throw new UsageError("Several files need a folder for their results, as in --output=results.");
        } else if (call.own().has(Route.TITLE)) {
            throw new UsageError(
                    "--title is for one file. Each of several reports bears its file's name, so leave it out.");
        }
        List<Inputs.Input> inputs = Inputs.find(call.files(), output);
        if (inputs.isEmpty()) {
            throw new UsageError("There is no file to analyse. Name one, or a folder that holds some.");
        }
        if (inputs.stream().allMatch(input -> input.options() == null && !Inputs.isJson(Payload.of(input.file())))) {
            call.checkAlone();
        }
        FolderStore folder = new FolderStore(output);
        requireApart(inputs, folder.root());
        requireNoneReplaced(inputs, folder.root());
        Progress progress =
                analyse(inputs, new ResultFolder(folder, writes, call.own().get(Grammar.FORCE)));
        if (!call.isQuiet()) {
            terminal.tell(progress.summary() + " The results are in " + output + ".");
        }
        return progress.count(Progress.End.REFUSED) > 0 ? Tailwater.REFUSED : Tailwater.DONE;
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
                    && Uploads.OUTPUTS.contains(place.substring(slash + 1))) {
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

    /** Files are told of in their own order, whichever ends first. */
    private Progress analyse(List<Inputs.Input> inputs, ResultFolder results) throws IOException {
        Progress progress = new Progress(inputs.size());
        Engine engine = call.engine();
        ExecutorService workers = Executors.newFixedThreadPool(Math.min(call.threads(), inputs.size()));
        show(progress);
        try {
            List<CompletableFuture<Done>> all = new ArrayList<>();
            for (Inputs.Input input : inputs) {
                Supplier<Done> work = () -> {
                    Done done = analyse(input, results, engine);
                    progress.add(done.end);
                    show(progress);
                    return done;
                };
                all.add(CompletableFuture.supplyAsync(work, workers));
            }
            for (CompletableFuture<Done> each : all) {
                Done done = each.join();
                for (String line : done.lines) {
                    if (done.end == Progress.End.REFUSED) {
                        terminal.tell(line);
                    } else {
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

    private Done analyse(Inputs.Input input, ResultFolder results, Engine engine) {
        String key = input.key();
        try {
            Uploads.Outcome outcome = new Uploads(new InputStore(input), results, engine)
                    .process(
                            key,
                            new Uploads.Task(call.operation(), call.options(), Batch::requireASite),
                            Invocation.TIME,
                            true);
            if (outcome.problem() != null) {
                return refused(key, outcome.synopsis() + " [" + outcome.problem() + "]");
            }
            return outcome.status() == Uploads.Status.UNCHANGED
                    ? new Done(Progress.End.CURRENT, List.of())
                    : new Done(Progress.End.ANALYSED, List.of(key + ": " + outcome.synopsis()));
        } catch (Problem problem) {
            return refused(
                    key, "Its name, or a link in --output, would lead its results out of that folder. Rename it.");
        } catch (RuntimeException failure) {
            return refused(key, Failures.describe(failure));
        } finally {
            writes.end();
        }
    }

    private static Done refused(String key, String why) {
        return new Done(Progress.End.REFUSED, List.of("tailwater: " + key + ": " + why));
    }
}
