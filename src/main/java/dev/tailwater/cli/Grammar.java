package dev.tailwater.cli;

import dev.tailwater.functions.Catalogue;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.result.Part;
import dev.tailwater.functions.run.Operation;
import dev.tailwater.transport.Reply;
import dev.tailwater.transport.Route;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** What may be typed, made from the functions' own options. */
final class Grammar {
    static final String TABLE = "table";
    /** What stands before an option's name. */
    static final String FLAG = "--";

    static final Option<String> FORMAT = Option.optional("format", OptionType.choice(formats()), "json")
            .means(
                    "What is written for one file. The default follows the extension of --output, and is otherwise table.");
    static final Option<String> OUTPUT = Option.optional("output", OptionType.text(), "report.html")
            .means(
                    "The file to write in place of standard output. For several files, the folder of their results, or a .csv or .geojson file for their summary alone.");
    static final Option<Boolean> FORCE = Option.of("force", OptionType.flag(), false)
            .means("Analyses several files again even where their results are current.");
    static final Option<Boolean> QUIET = Option.of("quiet", OptionType.flag(), false)
            .means("Leaves warnings, notes and progress out of standard error. Refusals are still told.");
    static final Option<Integer> THREADS = Option.optional("threads", OptionType.whole(1, 1024), 2)
            .means("How many cores are used. The default is all. It changes no result.");

    /** The command's own options, which no function sees. */
    static final List<Option<?>> OWN = List.of(FORMAT, Part.OPTION, OUTPUT, Route.TITLE, FORCE, QUIET, THREADS);

    private Grammar() {}

    private static Map<String, String> formats() {
        Map<String, String> names = new LinkedHashMap<>(Map.of(TABLE, TABLE));
        Stream.of(Reply.Format.values()).map(OptionType::spell).forEach(name -> names.put(name, name));
        return names;
    }

    static List<Option<?>> options(Operation operation) {
        return Option.union(operation.options(), OWN);
    }

    static boolean isFlag(Option<?> option) {
        return "boolean".equals(option.type().schema().get("type"));
    }

    /** Whether an option's value is the word after it. */
    static boolean takesNext(String word, String next) {
        return Catalogue.ALL.stream()
                .flatMap(operation -> options(operation).stream())
                .filter(option -> names(option).contains(word))
                .findFirst()
                .filter(option -> !isFlag(option) || OptionType.flag().reader().read(next) != null)
                .isPresent();
    }

    private static List<String> names(Option<?> option) {
        return option.equals(OUTPUT) ? List.of("-o", "--output") : List.of("--" + option.name());
    }

    /** A function with its files and options. */
    static CommandSpec command(String name, Operation operation) {
        CommandSpec command = empty(name);
        options(operation).forEach(option -> command.addOption(option(option).build()));
        return command.addPositional(PositionalParamSpec.builder()
                .paramLabel("FILE")
                .arity("0..*")
                .index("0..*")
                .type(List.class)
                .auxiliaryTypes(Path.class)
                .converters(word -> word)
                .build());
    }

    static CommandSpec empty(String name) {
        // Picocli would look these up by reflection at each start, and no option has their types.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        CommandSpec command = CommandSpec.create().name(name).interpolateVariables(false);
        command.parser()
                .expandAtFiles(false)
                .posixClusteredShortOptionsAllowed(false)
                .overwrittenOptionsAllowed(true)
                .unmatchedArgumentsAllowed(true);
        return command;
    }

    /** Values stay text, for the option's own type to read. Their Java types only tell picocli what to complete. */
    static OptionSpec.Builder option(Option<?> option) {
        OptionSpec.Builder spec =
                OptionSpec.builder(names(option).toArray(String[]::new)).paramLabel(option.name());
        if (isFlag(option)) {
            return spec.type(Boolean.class).arity("0..1").fallbackValue("true");
        }
        spec.type(option.equals(OUTPUT) || OptionValues.mayNameFile(option) ? Path.class : String.class)
                .converters(word -> word)
                .arity("1");
        return option.type().schema().get("enum") instanceof List<?> choices
                ? spec.completionCandidates(
                        choices.stream().map(String::valueOf).toList())
                : spec;
    }

    static CommandLine.ParseResult parse(Arguments given) {
        Operation operation = given.operation();
        CommandLine.ParseResult parsed;
        try {
            parsed = new CommandLine(command(operation.name(), operation))
                    .parseArgs(given.rest().toArray(String[]::new));
        } catch (CommandLine.MissingParameterException missing) {
            throw new UsageError(
                    ((OptionSpec) missing.getMissing().get(0)).longestName() + " needs a value, after = or a space.");
        } catch (CommandLine.ParameterException malformed) {
            throw new UsageError(
                    malformed.getArgSpec() instanceof OptionSpec flag && flag.type() == Boolean.class
                            ? flag.longestName() + " must be true or false."
                            : malformed.getMessage() + ".");
        }
        if (!parsed.unmatched().isEmpty()) {
            String name = parsed.unmatched().get(0).replaceFirst("(?s)=.*", "");
            List<String> known = options(operation).stream().map(Option::name).toList();
            String bare = name.replace("-", "");
            String advice = Catalogue.referral(operation, bare)
                    .orElse("The nearest is --" + Options.nearest(bare, known) + "; use that or leave it out.");
            throw new UsageError(Options.unknown(operation.name(), name) + " " + advice);
        }
        return parsed;
    }
}
