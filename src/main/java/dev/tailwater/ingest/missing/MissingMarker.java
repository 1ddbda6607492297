package dev.tailwater.ingest.missing;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.text.NumberReader;
import dev.tailwater.problem.Figures;
import dev.tailwater.stats.series.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Whether one number stands for "no value". Every way of finding a marker ends here, as a ground for or against it. */
public final class MissingMarker {
    /** What is known of a number. The lowest rank wins. */
    public enum Ground {
        LISTED(0, true, "It is listed in missingValues."),
        DECLARED(10, true, "The text above the data says that it means missing."),
        PUBLISHER(20, true, "The publisher or the format uses it for a missing value."),
        IMPOSSIBLE_DATES(30, true, "The file writes it on dates that do not exist."),
        COLUMN(40, true, "The publisher uses it for a missing value in this column."),
        NO_GUESSING(50, false, "guessMissing is false, and nothing states that it is a marker."),
        MENTIONED(60, true, "The file names it on a line about gaps, and it lies far from the other values."),
        APART(70, true, "It looks like a marker, and lies apart from the other values."),
        MEASURED(80, false, "Nothing states that it is a marker."),
        LOOKS_LIKE_ONE(90, true, "It looks like a marker, but does not lie far enough from the other values.");

        private final int rank;
        private final boolean missing;
        private final String because;

        Ground(int rank, boolean missing, String because) {
            this.rank = rank;
            this.missing = missing;
            this.because = because;
        }
    }

    private final double number;
    private final Ground ground;
    private final Chooser<Ground> grounds = new Chooser<>();

    private MissingMarker(double number, Collection<Ground> known) {
        this.number = number;
        known.forEach(each -> grounds.offer(each.rank, each.because, true, each));
        this.ground = grounds.choice();
    }

    /** The numbers that the options, the file or its publisher state to be markers, each by its strongest ground. */
    public static List<MissingMarker> stated(Map<Ground, Set<Double>> numbers) {
        Map<Double, List<Ground>> byNumber = new TreeMap<>();
        numbers.forEach((ground, said) -> said.forEach(number ->
                byNumber.computeIfAbsent(number, first -> new ArrayList<>()).add(ground)));
        return byNumber.entrySet().stream()
                .map(entry -> new MissingMarker(entry.getKey(), entry.getValue()))
                .toList();
    }

    /** A number that only the values speak for, which may as well be a measurement. */
    static MissingMarker suspected(double number, Ground ground, boolean mayGuess) {
        return new MissingMarker(number, List.of(ground, mayGuess ? Ground.MEASURED : Ground.NO_GUESSING));
    }

    /** The numbers among {@code missingValues}. */
    public static Set<Double> listed(ReadOptions options) {
        return options.missingValues().stream()
                .map(NumberReader.lenient()::read)
                .filter(Double::isFinite)
                .collect(Collectors.toSet());
    }

    /** Blanks the numbers that are markers. */
    public static void blank(Values values, List<MissingMarker> numbers) {
        for (MissingMarker marker : numbers) {
            for (int row = 0; marker.isMissing() && row < values.size(); row++) {
                if (values.get(row) == marker.number) {
                    values.set(row, Double.NaN);
                }
            }
        }
    }

    public double number() {
        return number;
    }

    public Ground ground() {
        return ground;
    }

    public boolean isMissing() {
        return ground.missing;
    }

    public Decision.Pending decision() {
        boolean guessed = ground == Ground.MENTIONED || ground == Ground.APART;
        return grounds.explained(
                Decision.Topic.MISSING_MARKER,
                guessed ? "guessMissing" : ground == Ground.LISTED || !ground.missing ? "missingValues" : null,
                each -> Figures.exact(number) + (each.missing ? " means missing" : " is a measurement"),
                each -> each.missing ? Figures.exact(number) : "false",
                rival -> true);
    }
}
