package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.BlockOptions;
import dev.tailwater.functions.result.InspectResult;
import dev.tailwater.functions.result.Outline;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.report.plot.Axis;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Plot.Mark;
import dev.tailwater.report.plot.Points;
import dev.tailwater.report.section.Findings;
import dev.tailwater.report.section.LevelPlots;
import dev.tailwater.report.section.Section;
import dev.tailwater.report.section.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The report on how a record was read, with a plot of it. */
record InspectChapter(InspectResult result) implements Chapter {

    @Override
    public String title() {
        return "The record as read";
    }

    @Override
    public List<Section> plots(String suffix) {
        Supplier<Outline> plotted = result.plotted();
        if (plotted == null || result.data().valid() == 0) {
            return List.of();
        }
        Outline outline = plotted.get();
        return List.of(Findings.of(outline, new Section("The record" + suffix).plots(List.of(plot(outline)))));
    }

    @Override
    public List<Section> appendix() {
        List<Decision> decisions = result.data().decisions();
        if (decisions == null) {
            return List.of();
        }
        Map<String, String> facts = new LinkedHashMap<>();
        decisions.forEach(decision -> facts.put(subject(decision), Wording.brief(account(decision), 2000)));
        return List.of(new Section("Why they were read so").facts(facts));
    }

    private static String subject(Decision decision) {
        String words = decision.topic().name().toLowerCase(Locale.ROOT).replace('_', ' ');
        String topic = switch (decision.topic()) {
            case JSON_RECORD -> "JSON record: ";
            case KIND -> "Kind of record: ";
            case MISSING_MARKER -> "";
            default -> Character.toUpperCase(words.charAt(0)) + words.substring(1) + ": ";
        };
        return topic + Wording.brief(decision.choice(), 60);
    }

    /** The reason, and then the rivals: together, where the same speaks for them. */
    private static String account(Decision decision) {
        StringBuilder text = new StringBuilder(decision.reason());
        decision.rivals().stream()
                .collect(Collectors.groupingBy(Decision.Rival::reason, LinkedHashMap::new, Collectors.toList()))
                .forEach((reason, rivals) -> text.append(rivals.stream()
                        .map(rival -> Problem.quote(rival.choice())
                                + (rival.value() == null
                                        ? ""
                                        : " (" + decision.option() + "=" + Wording.brief(rival.value(), 60) + ")"))
                        .collect(Collectors.joining(" or ", " Also possible: ", since(reason)))));
        boolean open = decision.rivals().isEmpty() && decision.option() != null;
        return text + (open ? " Set " + decision.option() + " to change it." : "");
    }

    private static String since(String sentence) {
        return ", since " + Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1);
    }

    private Plot plot(Outline outline) {
        Dataset.Summary data = result.data();
        double least = requireNonNull(BlockOptions.MIN_COVERAGE.fallback());
        List<Outline.Year> years = new ArrayList<>(outline.incompleteYears());
        years.removeIf(year -> year.coverage() >= least);
        String incomplete = "Year under " + Figures.of(100 * least) + " % complete";
        List<Layer> layers = new ArrayList<>();
        if (!years.isEmpty()) {
            layers.add(shade(Colour.ORANGE, incomplete, years, Outline.Year::from, Outline.Year::to, outline));
        }
        if (!outline.gaps().isEmpty()) {
            layers.add(shade(Colour.BLACK, "Gap", outline.gaps(), Outline.Gap::from, Outline.Gap::to, outline));
        }
        layers.add(
                outline.continuous()
                        ? line(outline)
                        : Layer.points(Colour.BLUE, "Value", outline.at(), outline.high()));
        if (!outline.suspects().isEmpty()) {
            double[] at = Points.of(outline.suspects(), Outline.Suspect::at);
            double[] values = Points.of(outline.suspects(), Outline.Suspect::value);
            layers.add(new Layer(Mark.RINGS, Colour.VERMILION, "Value to check", at, values));
        }
        Axis across = data.kind().equals("table")
                ? LevelPlots.PERIOD
                : Axis.of(data.start() == null ? "Position in the sample" : "Year", Axis.Scale.YEARS);
        Axis up = Axis.linear(Wording.inUnit("Value", data));
        return Plot.wide("The record", "Any jumps, drifts, spikes and gaps show here.", across, up, layers);
    }

    /** Each span as its two ends and a break, over the whole height of the record. */
    private static <T> Layer shade(
            Colour colour,
            String label,
            List<T> spans,
            ToDoubleFunction<T> from,
            ToDoubleFunction<T> to,
            Outline outline) {
        int count = 3 * spans.size();
        double bottom = Arrays.stream(outline.low()).min().orElseThrow();
        double top = Arrays.stream(outline.high()).max().orElseThrow();
        double[] x = Points.of(count, i -> (i % 3 == 0 ? from : to).applyAsDouble(spans.get(i / 3)));
        double[] y = Points.of(count, i -> i % 3 == 2 ? Double.NaN : bottom);
        return new Layer(Mark.SHADE, colour, label, x, y, Points.of(count, i -> top));
    }

    /** Broken at each gap that is long enough to hold no point. */
    private static Layer line(Outline outline) {
        double[] at = outline.at();
        double usual = (at[at.length - 1] - at[0]) / at.length;
        List<double[]> points = new ArrayList<>();
        for (int i = 0; i < at.length; i++) {
            int own = i;
            if (i > 0
                    && outline.gaps().stream()
                            .anyMatch(gap -> gap.to() - gap.from() > usual
                                    && gap.from() >= at[own - 1]
                                    && gap.from() < at[own])) {
                points.add(new double[] {at[i], Double.NaN, Double.NaN});
            }
            points.add(new double[] {at[i], outline.low()[i], outline.high()[i]});
        }
        IntFunction<double[]> column = index -> Points.of(points, point -> point[index]);
        return new Layer(Mark.ENVELOPE, Colour.BLUE, "Record", column.apply(0), column.apply(1), column.apply(2));
    }
}
