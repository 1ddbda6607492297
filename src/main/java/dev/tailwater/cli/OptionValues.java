package dev.tailwater.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import dev.tailwater.functions.option.NumberTable;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.request.Json;
import dev.tailwater.ingest.container.Encoding;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.SizeLimits;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The values of options as they were typed, made into what the file route would be given. */
final class OptionValues {
    private OptionValues() {}

    static boolean mayNameFile(Option<?> option) {
        return isTable(option) || "object".equals(option.type().schema().get("type"));
    }

    static boolean isClimate(Option<?> option) {
        return "climate".equals(option.type().schema().get("format"));
    }

    static boolean isTable(Option<?> option) {
        return "table".equals(option.type().schema().get("format"));
    }

    /** An option that is given twice makes a list, as in a query. */
    static Options read(List<Option<?>> known, Function<Option<?>, List<String>> typed) throws IOException {
        Options options = Options.NONE;
        for (Option<?> option : known) {
            List<String> words = typed.apply(option);
            if (words.size() > 1 && !"array".equals(option.type().schema().get("type"))) {
                throw new UsageError("--" + option.name() + " is given more than once. Keep one.");
            } else if (!words.isEmpty()) {
                String word = words.stream()
                        .reduce((first, second) -> Options.joined(option.name(), first, second))
                        .orElseThrow();
                Options one = Options.ofText(Map.of(option.name(), word));
                options = options.and(one.has(option) ? new Options(Map.of(option.name(), value(option, word))) : one);
            }
        }
        return options;
    }

    /** The files that {@link #read} reads. */
    static List<Path> files(List<Option<?>> known, Function<Option<?>, List<String>> typed) {
        return known.stream()
                .flatMap(option -> typed.apply(option).stream().filter(word -> namesFile(option, word)))
                .map(Inputs::path)
                .filter(Files::isRegularFile)
                .toList();
    }

    private static boolean namesFile(Option<?> option, String word) {
        return mayNameFile(option) && !isJson(word) && !word.contains("\n");
    }

    private static Object value(Option<?> option, String word) throws IOException {
        if (isClimate(option) && !isJson(word)) {
            return climate(option, word);
        }
        if (!mayNameFile(option)) {
            return word;
        }
        byte[] file = namesFile(option, word) ? contentOf(option, word) : null;
        if (isTable(option)) {
            return file == null ? word : NumberTable.given(file);
        }
        try {
            return Json.MAPPER.readValue(file == null ? word : Encoding.decode(file, 0, file.length), Object.class);
        } catch (JsonProcessingException malformed) {
            throw new UsageError("--" + option.name() + " is not well-formed JSON. Write it as in '"
                    + Json.text(requireNonNull(option.example())) + "', with the quotes.");
        }
    }

    /** From gmst=1.2,year=2030, which needs no quotes in a shell. */
    private static Map<String, String> climate(Option<?> option, String word) {
        Map<String, String> climate = new LinkedHashMap<>();
        for (String pair : word.split(",", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2 || climate.put(parts[0].strip(), parts[1]) != null) {
                throw new UsageError(
                        "--" + option.name() + " gives each covariate one number, as in gmst=1.2,year=2030.");
            }
        }
        return climate;
    }

    private static byte[] contentOf(Option<?> option, String word) throws IOException {
        Path file = Inputs.path(word);
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new UsageError("--" + option.name() + " takes JSON text or the name of a file, and there is no file "
                    + Problem.quote(word) + " to read.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes((int) SizeLimits.JSON_BYTES);
            if (in.read() >= 0) {
                throw new UsageError("The file of --" + option.name()
                        + " is too large for an option. Check that it is the right one.");
            }
            return bytes;
        }
    }

    private static boolean isJson(String text) {
        return text.stripLeading().startsWith("{");
    }
}
