package dev.tailwater.ingest.format;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.problem.Advice;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses the record among the runs of a JSON file, and says what else the file holds. */
final class JsonChoice {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern OBSERVED =
            Pattern.compile("(?i)q?obs|observed|observations?|measured|measurements?|gau?ged|recorded|actual");
    private static final Pattern DERIVED = Pattern.compile(
            "(?i)q?sim|simulated|simulations?|model(l?ed)?|(fore|hind)cast(s|ed)?|predicted|predictions?|projected|projections?|synthetic|revised");

    /** A run is no record beside one that is this many times as long, nor if it has fewer rows than this. */
    private static final int SLIGHT = 10;

    private static final String MEND = "Set `sheet` to the one that is meant.";

    /** What a run's name says of it. The later is the better record. */
    private enum Standing {
        DERIVED,
        UNSAID,
        OBSERVED
    }

    private final List<JsonSurvey.Run> runs;
    private final List<String> paths;
    private final Chooser<Integer> records;
    private final int chosen;
    private final boolean given;

    /** Among runs of which the longest is first. Where several may be other sites, it asks. */
    JsonChoice(List<JsonSurvey.Run> runs, @Nullable String wanted) {
        if (runs.isEmpty()) {
            throw Problem.unreadable(
                    "The JSON holds no run of times with numbers. If it is a request, send it unpacked.");
        }
        this.runs = runs;
        this.paths = Lists.map(runs, run -> run.first().name());
        if (paths.get(0).equals("series.times")) {
            throw Problem.unreadable("This JSON is a request. Unpack it first.");
        }
        this.given = wanted != null && paths.contains(wanted);
        List<Integer> longest = likeTheFirst(all().toList());
        List<Integer> observed = likeTheFirst(
                all().filter(run -> standing(run) == Standing.OBSERVED).toList());
        boolean outranked = longest.stream().anyMatch(run -> standing(run) == Standing.DERIVED)
                && longest.stream().noneMatch(run -> standing(run) == Standing.UNSAID);
        this.records = new Chooser<Integer>()
                .given(given ? paths.indexOf(wanted) : null)
                .rule(
                        5,
                        "It is named as observed, and the longest run is not.",
                        () -> outranked ? observed.stream() : Stream.empty())
                .rule(10, "It is the longest run of times with numbers, or one like it.", longest::stream)
                .rule(20, "It is a shorter run of times with numbers.", this::all);
        this.chosen = records.only(
                tie -> Problem.ambiguous("The JSON holds several records.", "sheet", Lists.map(tie, paths::get)));
    }

    JsonSurvey.Run run() {
        return runs.get(chosen);
    }

    Decision.Pending decision() {
        return records.explained(
                Decision.Topic.JSON_RECORD,
                "sheet",
                this::shown,
                paths::get,
                run -> !paths.get(run).isEmpty());
    }

    /** Of a record that lost by its name. */
    List<String> notes() {
        return rivals().filter(run -> standing(run).compareTo(standing(chosen)) < 0)
                .limit(1)
                .map(run -> besides(run) + " " + new Advice(MEND).worded(""))
                .toList();
    }

    /** Of a record that lost by its length alone. */
    List<Warning> warnings() {
        return rivals().filter(run -> standing(run).compareTo(standing(chosen)) >= 0)
                .limit(1)
                .map(run -> Warning.Code.DOUBTFUL_READING.say(besides(run), MEND))
                .toList();
    }

    private String besides(int rival) {
        return "The JSON holds more than one record. " + Problem.quote(shown(chosen)) + " was read, with "
                + Figures.count(length(chosen), "row") + ", and not " + Problem.quote(shown(rival)) + ", with "
                + length(rival) + ".";
    }

    /** The other runs that could as well be the record. One within its rows is a part of it. */
    private Stream<Integer> rivals() {
        String within = paths.get(chosen).isEmpty() ? "" : paths.get(chosen) + ".";
        return all().filter(run -> !given
                && run != chosen
                && !paths.get(run).startsWith(within)
                && length(run) >= Math.min(length(chosen), Math.max(SLIGHT, length(chosen) / SLIGHT)));
    }

    /** The first, with those that are as long, or that differ from it only in their place in an array. */
    private List<Integer> likeTheFirst(List<Integer> some) {
        Function<Integer, String> place = run -> paths.get(run).replaceAll("(?<![^.])\\d+(?![^.])", "");
        return Lists.where(
                some,
                run -> length(run) == length(some.get(0)) || place.apply(run).equals(place.apply(some.get(0))));
    }

    private Standing standing(int run) {
        List<String> words = List.of(BETWEEN_WORDS.split(paths.get(run), -1));
        return words.stream().anyMatch(DERIVED.asMatchPredicate())
                ? Standing.DERIVED
                : words.stream().anyMatch(OBSERVED.asMatchPredicate()) ? Standing.OBSERVED : Standing.UNSAID;
    }

    private Stream<Integer> all() {
        return IntStream.range(0, runs.size()).boxed();
    }

    private int length(int run) {
        return runs.get(run).first().length();
    }

    private String shown(int run) {
        return paths.get(run).isEmpty() ? "the whole document" : paths.get(run);
    }
}
