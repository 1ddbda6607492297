package dev.tailwater.cli;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.Catalogue;
import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.run.Operation;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.report.section.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What the command says of itself. */
final class Help {
    private static final int WIDTH = 100;

    private Help() {}

    /** The text that a call asks for, if it asks for one in place of an analysis. */
    static Optional<String> asked(Arguments given) {
        List<String> options =
                given.rest().stream().takeWhile(word -> !word.equals("--")).toList();
        String first = given.function() != null || options.isEmpty() ? "" : options.get(0);
        if (first.equals("help")) {
            return Optional.of(
                    options.size() == 1
                            ? overview()
                            : of(Catalogue.find(options.get(1)).orElseThrow(() -> noFunction(options.get(1)))));
        } else if (options.contains("--help") || options.contains("-h")) {
            return Optional.of(given.function() == null ? overview() : of(given.operation()));
        } else if (options.contains("--version") || options.contains("-V")) {
            return Optional.of("tailwater " + Result.VERSION + "\n");
        } else if (first.equals("completion")) {
            if (!List.of("", "bash", "zsh").contains(String.join(" ", options.subList(1, options.size())))) {
                throw new UsageError(
                        "completion writes one script, for bash and zsh. Load it with: source <(tailwater completion)");
            }
            return Optional.of(Completion.script());
        }
        return Optional.empty();
    }

    static UsageError noFunction(String name) {
        return new UsageError("There is no file or function " + Problem.quote(name) + ". The nearest function is "
                + Options.nearest(
                        name, Catalogue.ALL.stream().map(Operation::name).toList()) + ".");
    }

    private static String overview() {
        CommandSpec command = Grammar.empty("tailwater");
        Catalogue.ALL.stream()
                .sorted(Comparator.comparing(operation -> !operation.name().equals(Arguments.DEFAULT_FUNCTION)))
                .forEach(operation -> addWord(
                        command, operation.name(), operation.description().summary()));
        addWord(command, "completion", "Writes the script for bash and zsh: source <(tailwater completion)");
        addGroup(command, "Output", Grammar.OWN);
        command.usageMessage()
                .customSynopsis("tailwater [FUNCTION] FILE... [--option=value]")
                .description(
                        "",
                        "Design levels from gauge records. FUNCTION is " + Arguments.DEFAULT_FUNCTION
                                + " if left out, and --help after it lists its options. FILE is a file, a folder, or - for standard input.")
                .commandListHeading("%nFunctions:%n")
                .footerHeading("%nExamples:%n")
                .footer(
                        "  tailwater river.csv",
                        "  tailwater river.csv --output=report.html",
                        "  tailwater fitGev river.csv --yearStartMonth=10 --returnPeriods=10,100",
                        "  tailwater river.csv --from=1971 --toUnit=m3/s --factor=1.2 --levels=540",
                        "  tailwater potAuto gauges --output=results",
                        "  tailwater gauges --output=summary.csv",
                        "",
                        "The exit status is 0; 1 if any file was refused; or 2 for a mistake in the call.");
        return usage(command);
    }

    private static void addWord(CommandSpec command, String name, String summary) {
        CommandSpec word = Grammar.empty(name);
        word.usageMessage().description(literal(summary));
        command.addSubcommand(name, word);
    }

    private static String of(Operation operation) {
        CommandSpec command = Grammar.empty(operation.name());
        Map<Boolean, List<Option<?>>> reads =
                operation.options().stream().collect(Collectors.partitioningBy(FileOptions.ALL::contains));
        addGroup(command, "Options", requireNonNull(reads.get(false)));
        addGroup(command, "Reading the file", requireNonNull(reads.get(true)));
        addGroup(command, "Output", Grammar.OWN);
        command.usageMessage()
                .customSynopsis("tailwater " + operation.name()
                        + (operation.takesData() ? " FILE..." : " [RESULT.json...]") + " [--option=value]")
                .description(
                        "",
                        literal(operation.description().summary()),
                        "A list has commas between its entries. A span has a unit, as in 30min, 48h or 7d.");
        return usage(command);
    }

    private static void addGroup(CommandSpec command, String heading, List<Option<?>> options) {
        ArgGroupSpec.Builder group =
                ArgGroupSpec.builder().heading("%n" + heading + ":%n").validate(false);
        options.forEach(option -> group.addArg(described(option)));
        if (!options.isEmpty()) {
            command.addArgGroup(group.build());
        }
    }

    private static OptionSpec described(Option<?> option) {
        String choices = option.type().schema().get("enum") == null
                ? ""
                : " " + Wording.capital(option.type().expected()) + ".";
        Object fallback = option.writtenFallback();
        String value = fallback != null
                ? " Default: " + typed(option, fallback) + "."
                : choices.isEmpty() && option.example() != null ? " Example: " + typed(option, option.example()) : "";
        String file = OptionValues.mayNameFile(option)
                ? " JSON text, or the name of a " + (OptionValues.isTable(option) ? "CSV or " : "") + "JSON file."
                : "";
        return Grammar.option(option)
                .paramLabel(label(option))
                .description((option.description() + file + choices + value).replace("%", "per cent"))
                .build();
    }

    private static String label(Option<?> option) {
        Map<String, Object> schema = option.type().schema();
        if (option.equals(Grammar.OUTPUT)) {
            return "PATH";
        } else if (schema.containsKey("enum")) {
            return "CHOICE";
        } else if (isSpan(option)) {
            return "SPAN";
        }
        return switch (String.valueOf(schema.get("type"))) {
            case "number", "integer" -> "NUMBER";
            case "array" -> "LIST";
            case "boolean" -> "BOOL";
            case "object" -> "JSON";
            default ->
                OptionValues.isTable(option) ? "TABLE" : OptionValues.isClimate(option) ? "NAME=NUMBER,..." : "TEXT";
        };
    }

    /** A value as it is typed after the option's name. */
    private static String typed(Option<?> option, Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(entry -> typed(option, entry)).collect(Collectors.joining(","));
        } else if (value instanceof Map<?, ?> fields) {
            return OptionValues.isClimate(option)
                    ? fields.entrySet().stream().map(Object::toString).collect(Collectors.joining(","))
                    : "'" + Json.text(value) + "'";
        }
        return isSpan(option) && option.type().parse(option.name(), value) instanceof Long seconds
                ? Figures.span(seconds).replaceFirst(" days?", "d").replace(" ", "")
                : value.toString();
    }

    private static boolean isSpan(Option<?> option) {
        return option.type().expected().equals(OptionType.span().expected());
    }

    /** Picocli takes each text for a format. */
    private static String literal(String text) {
        return text.replace("%", "%%");
    }

    private static String usage(CommandSpec command) {
        command.usageMessage().width(WIDTH).longOptionsMaxWidth(30).sortOptions(false);
        return new CommandLine(command).getUsageMessage(CommandLine.Help.Ansi.OFF);
    }
}
