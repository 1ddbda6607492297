package dev.tailwater.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tailwater.functions.Catalogue;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.run.Call;
import dev.tailwater.functions.run.Engine;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Problem;
import dev.tailwater.transport.Reply;
import dev.tailwater.transport.Route;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One file to one answer. */
record SingleRun(Invocation call, Terminal terminal, Writes writes) {
    private static final Map<String, String> EXTENSIONS = Map.of("txt", Grammar.TABLE, "htm", "html", "nc", "netcdf");

    private record Answer(byte[] body, List<String> messages, Optional<Problem> refusal) {}

    int run() throws IOException {
        String word = call.files().isEmpty() ? null : call.files().get(0);
        Path path = word == null || word.equals(Invocation.STANDARD_STREAM) ? null : Inputs.path(word);
        Path output = call.output();
        Reply.Format format = format(output);
        if (output != null) {
            requireApart(
                    output,
                    word == null ? Optional.empty() : Optional.ofNullable(path).or(terminal::source));
        }
        String name = "tailwater: " + (path == null ? "standard input" : word);
        Answer answer;
        try (Payload file = word == null ? Payload.of("{}".getBytes(UTF_8)) : open(path)) {
            if (!Inputs.isJson(file)) {
                call.checkAlone();
            }
            String title = Objects.requireNonNullElse(
                    call.own().find(Route.TITLE), path == null ? "" : String.valueOf(path.getFileName()));
            Function<Result, byte[]> body = format == null
                    ? result -> TextReport.of(result).getBytes(UTF_8)
                    : result -> Reply.of(result, format, title).body();
            Function<Result, Answer> make =
                    result -> new Answer(body.apply(result), Messages.of(result), Failures.ofEverySite(result));
            Engine engine = call.engine().making(format == null ? Call.Output.FULL : format.output());
            answer = engine.run(call.operation(), Engine.file(file, call.options()), Invocation.TIME, make);
        } catch (Problem problem) {
            if (word == null) {
                throw new UsageError(problem);
            }
            Failures.lines(name, Catalogue.referred(call.operation(), problem).details())
                    .forEach(terminal::tell);
            return Tailwater.REFUSED;
        }
        if (output == null) {
            terminal.print(answer.body);
        } else {
            writes.replace(output, answer.body);
        }
        if (!call.isQuiet()) {
            answer.messages.forEach(terminal::tell);
        }
        answer.refusal.ifPresent(
                problem -> Failures.lines(name, problem.details()).forEach(terminal::tell));
        return answer.refusal.isPresent() ? Tailwater.REFUSED : Tailwater.DONE;
    }

    private void requireApart(Path output, Optional<Path> record) throws IOException {
        for (Path input :
                Stream.concat(record.stream(), call.optionFiles().stream()).toList()) {
            if (Files.isRegularFile(output) && Files.isSameFile(output, input)) {
                throw new UsageError("--output names an input, which is never changed. Choose another name.");
            }
        }
    }

    /** A pipe can be read only once, so its bytes are kept. */
    private Payload open(@Nullable Path path) throws IOException {
        if (path != null && Files.isRegularFile(path)) {
            return Inputs.borrow(path);
        }
        try (InputStream in = path == null ? terminal.in() : Files.newInputStream(path)) {
            return Payload.spool(in::transferTo);
        }
    }

    private String formatName(@Nullable Path output) {
        String format = call.own().find(Grammar.FORMAT);
        if (format != null || output == null || Writes.isStream(output)) {
            return Objects.requireNonNullElse(format, Grammar.TABLE);
        }
        String name = String.valueOf(output.getFileName());
        String extension =
                name.contains(".") ? name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT) : "";
        format = Grammar.FORMAT.type().reader().read(EXTENSIONS.getOrDefault(extension, extension));
        if (format == null) {
            throw new UsageError(
                    "The name " + Problem.quote(name)
                            + " does not say what to write. End it in .html, .csv, .json, .nc or .txt, or in / for a folder, or set --format.");
        }
        return format;
    }

    /** Null for a table. */
    private Reply.@Nullable Format format(@Nullable Path output) {
        Reply.Format format = Route.FORMAT.type().reader().read(formatName(output));
        if (format == Reply.Format.NETCDF && output == null && terminal.outIsScreen()) {
            throw new UsageError("A NetCDF file cannot be shown on a screen. Name one, as in --output=levels.nc.");
        }
        try {
            if (format != null) {
                format.check(call.operation());
            }
            return format;
        } catch (Problem problem) {
            throw new UsageError(problem);
        }
    }
}
