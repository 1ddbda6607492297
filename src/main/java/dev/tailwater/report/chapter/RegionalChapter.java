package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.RegionalResult;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.report.plot.Axis;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Plot.Colour;
import dev.tailwater.report.plot.Plot.Layer;
import dev.tailwater.report.plot.Plot.Mark;
import dev.tailwater.report.plot.Points;
import dev.tailwater.report.section.LevelFormat;
import dev.tailwater.report.section.LevelPlots;
import dev.tailwater.report.section.LevelTables;
import dev.tailwater.report.section.Precision;
import dev.tailwater.report.section.Section;
import dev.tailwater.report.section.Wording;
import dev.tailwater.stats.Empirical;
import dev.tailwater.stats.distribution.Families;
import dev.tailwater.stats.distribution.Family;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The report on a region: its growth curve, its sites, and how well they belong together. */
record RegionalChapter(RegionalResult result) implements Chapter {
    private static final int MOST_ROWS = 500;
    private static final int CURVE_POINTS = 24;
    private static final Precision RATIO = new Precision(3);
    private static final Precision MEASURE = new Precision(2);

    @Override
    public String title() {
        return "Regional analysis of " + Figures.count(result.members().size(), "site");
    }

    @Override
    public String synopsis() {
        return result.members().size() + " of " + Figures.count(result.sites().size(), "site") + " pooled";
    }

    private Family family() {
        return Families.named(result.model().distribution());
    }

    @Override
    public void levels(Section section) {
        ReturnLevel design = ReturnLevel.design(result.growthCurve());
        section.headline("A site's " + design.period() + "-year level is its mean times "
                + LevelFormat.of(result).write(design) + ".");
        LevelTables.single(section, result, result.growthTable(), "Growth factor", result.interval());
        section.text("Each site's level follows"
                + (result.interval().hasLimits()
                        ? ", with " + Wording.confidence(result.interval())
                                + " limits that also allow for the error of its mean."
                        : ".")
                + " The CSV and the JSON have every period"
                + (result.sites().size() > MOST_ROWS ? ", and the sites beyond the first " + MOST_ROWS + "." : "."));
        section.table(
                List.of(
                        "Site",
                        "Years",
                        "Mean",
                        "t",
                        "t3",
                        "t4",
                        "Discordancy",
                        Wording.inUnit(design.period() + "-year level", result.unit())),
                result.sites().stream()
                        .limit(MOST_ROWS)
                        .map(RegionalChapter::row)
                        .toList());
    }

    private static List<String> row(RegionalResult.Site site) {
        String name = Wording.brief(site.site(), 40);
        RegionalResult.Member member = site.member();
        if (member == null) {
            return List.of(name, "–", "–", "–", "–", "–", "–", "left out");
        }
        LevelFormat format = new LevelFormat(member.extent());
        return List.of(
                name,
                String.valueOf(member.n()),
                format.write(member.mean()),
                RATIO.write(member.t()),
                RATIO.write(member.t3()),
                RATIO.write(member.t4()),
                (isDiscordant(member) ? "discordant: " : "") + MEASURE.write(member.discordancy()),
                format.write(ReturnLevel.design(member.returnLevels())));
    }

    private static boolean isDiscordant(RegionalResult.Member member) {
        return member.warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.DISCORDANT_SITE);
    }

    @Override
    public void warnings(Section section) {
        section.warnings(result.warnings(), "");
        result.sites().stream().filter(site -> site.error() != null).limit(20).forEach(site -> {
            Problem.Details error = requireNonNull(site.error());
            section.warning(
                    "Site " + Wording.brief(site.site(), 40) + " was left out",
                    error.code().name(),
                    error.detail());
        });
    }

    @Override
    public List<Section> plots(String suffix) {
        return List.of(new Section("Plots" + suffix).plots(List.of(growthCurve(), ratios())));
    }

    private Plot growthCurve() {
        List<double[]> samples = result.evidence().scaled();
        double[] observedAt = samples.stream()
                .flatMapToDouble(sample ->
                        IntStream.range(0, sample.length).mapToDouble(i -> 1 / Empirical.exceedance(i, sample.length)))
                .toArray();
        double longest = Math.max(
                LevelPlots.longest(result.growthCurve()),
                Arrays.stream(observedAt).max().orElse(10));
        List<Layer> layers = new ArrayList<>();
        if (observedAt.length > 0) {
            layers.add(Layer.points(
                    Colour.GREY,
                    "Sites' maxima over their means",
                    observedAt,
                    samples.stream().flatMapToDouble(Arrays::stream).toArray()));
        }
        layers.addAll(LevelPlots.curve(
                result.evidence().growth().levels(LevelPlots.periods(1.1, longest, CURVE_POINTS)),
                Colour.BLUE,
                "Fitted " + family().title(),
                Wording.interval(result.interval())));
        return Plot.of(
                        "Growth curve",
                        "A site's level is its mean times this curve."
                                + (observedAt.length > 0
                                        ? " Each site's maxima, at rank / (n + 1), should scatter about it."
                                        : ""),
                        LevelPlots.PERIOD,
                        Axis.linear("Growth factor"),
                        layers)
                .widened();
    }

    private Plot ratios() {
        List<Layer> marks = new ArrayList<>();
        for (boolean discordant : new boolean[] {false, true}) {
            List<RegionalResult.Member> members = result.members().stream()
                    .filter(member -> isDiscordant(member) == discordant)
                    .toList();
            if (!members.isEmpty()) {
                marks.add(new Layer(
                        discordant ? Mark.RINGS : Mark.POINTS,
                        discordant ? Colour.VERMILION : Colour.BLACK,
                        discordant ? "Discordant site" : "Site",
                        Points.of(members, RegionalResult.Member::t3),
                        Points.of(members, RegionalResult.Member::t4)));
            }
        }
        RegionalResult.Region region = result.region();
        marks.add(Layer.point(Mark.TRIANGLES, Colour.VERMILION, "Region", region.t3(), region.t4()));
        return RatioDiagram.of(
                "The distribution whose curve passes nearest to the region fits best. Single sites scatter widely by chance.",
                marks);
    }

    @Override
    public List<Section> method(String suffix) {
        Map<String, String> facts = new LinkedHashMap<>();
        RegionalResult.Region region = result.region();
        facts.put(
                "The region's t, t3 and t4",
                RATIO.write(region.t()) + ", " + RATIO.write(region.t3()) + ", " + RATIO.write(region.t4()));
        facts.put(
                "Heterogeneity H1, H2 and H3",
                result.heterogeneity().h().stream().map(MEASURE::write).collect(Collectors.joining(", "))
                        + " (H1 under 1 is homogeneous, and from 2 heterogeneous)");
        result.goodnessOfFit()
                .forEach(
                        (name, misfit) -> facts.put("Z, " + Families.named(name).title(), MEASURE.write(misfit.z())));
        facts.putAll(MethodNotes.parameters(result.model()));
        Object correlation = result.settings().get("correlation");
        return List.of(new Section("Method" + suffix)
                .text("By the index-flood method (Hosking and Wallis 1997), a " + family().title()
                        + " distribution was fitted to the L-moment ratios of " + result.rows() + " station-years"
                        + ("auto".equals(result.settings().get("distribution"))
                                ? ", since its Z is the nearest to 0."
                                : ".")
                        + " A distribution fits if its Z is within ±1.64."
                        + (result.interval().hasLimits()
                                ? " The " + Wording.confidence(result.interval()) + " limits come from "
                                        + result.interval().resamples()
                                        + " regions simulated from that curve, with a correlation of " + correlation
                                        + " between sites. They assume that all the sites share it, and are too narrow if the sites are more correlated than that."
                                : ""))
                .facts(facts)
                .reference("Hosking and Wallis (1997). Regional Frequency Analysis. Cambridge University Press."));
    }
}
