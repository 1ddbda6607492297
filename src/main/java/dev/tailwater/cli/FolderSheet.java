package dev.tailwater.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.Part;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.problem.SizeLimits;
import dev.tailwater.report.SummaryRow;
import dev.tailwater.report.SummarySheet;
import dev.tailwater.storage.ResultFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one sheet for several files.
 *
 * @param file null for standard output
 * @param alone whether it is all that is written
 */
record FolderSheet(@Nullable Path file, boolean geoJson, boolean alone) {
    /** Empty unless the call asks for the sheet alone. */
    static Optional<FolderSheet> askedBy(Invocation call) {
        Path output = call.output();
        String format = call.own().find(Grammar.FORMAT);
        Part part = call.own().stated(Part.OPTION);
        String name = output == null ? "" : call.own().get(Grammar.OUTPUT).toLowerCase(Locale.ROOT);
        boolean asked = output == null
                ? part == Part.SUMMARY || "geojson".equals(format)
                : (name.endsWith(".csv") || name.endsWith(".geojson")) && !Files.isDirectory(output);
        if (!asked) {
            return Optional.empty();
        }
        if (part != null && part != Part.SUMMARY) {
            throw new UsageError("One sheet for several files is their summary. For --part=" + part.table()
                    + " of each, give --output a folder.");
        }
        boolean geoJson = "geojson".equals(format) || (format == null && name.endsWith(".geojson"));
        return Optional.of(new FolderSheet(output, geoJson, true));
    }

    /** At the top of a folder of results. It gives way to the results of an input of its name, and to any file that is not an earlier sheet. */
    static FolderSheet in(Path results, List<Inputs.Input> inputs) {
        Set<String> tops = inputs.stream()
                .map(input -> input.key().split("/", 2)[0].toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
        String name = ResultFiles.SUMMARY;
        while (tops.contains(name)
                || (Files.exists(results.resolve(name), LinkOption.NOFOLLOW_LINKS) && !isSheet(results.resolve(name)))
                || Files.isSymbolicLink(results.resolve(name))) {
            name = "_" + name;
        }
        return new FolderSheet(results.resolve(name), false, false);
    }

    private static boolean isSheet(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(SizeLimits.LINE_BYTES), UTF_8)
                    .lines()
                    .findFirst()
                    .filter(SummarySheet::begins)
                    .isPresent();
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** The inputs without an earlier sheet of its name. Refuses to take the place of any other. */
    List<Inputs.Input> apartFrom(List<Inputs.Input> inputs, List<Path> optionFiles) {
        if (file == null || !Files.isRegularFile(file)) {
            return inputs;
        }
        Stream<Path> read = Stream.concat(optionFiles.stream(), inputs.stream().map(Inputs.Input::file));
        if (!isSheet(file) && read.anyMatch(this::is)) {
            throw new UsageError("--output names an input, which is never changed. Choose another name.");
        }
        return Lists.where(inputs, input -> !is(input.file()));
    }

    private boolean is(Path other) {
        try {
            return Files.isSameFile(requireNonNull(file), other);
        } catch (IOException absent) {
            return false;
        }
    }

    boolean exists() {
        return file != null && Files.isRegularFile(file);
    }

    /** Throws a problem if it is to be a map, and no site has a place. */
    void write(List<SummaryRow> rows, Terminal terminal, Writes writes) throws IOException {
        SummarySheet sheet = new SummarySheet(rows::stream);
        byte[] bytes = geoJson ? sheet.geoJson() : sheet.csv();
        if (file == null) {
            terminal.print(bytes);
        } else if (!exists() || !Arrays.equals(Files.readAllBytes(file), bytes)) {
            writes.replace(file, bytes);
        }
    }
}
