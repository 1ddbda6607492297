package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.Allowance;
import dev.tailwater.functions.result.IntervalInfo;
import dev.tailwater.functions.result.RegionalResult;
import dev.tailwater.functions.result.RegionalResult.Member;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.ingest.record.Lists;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The report on a region: its growth curve, its sites, and how well they belong together. */
record RegionalChapter(RegionalResult result) implements Chapter {
    private static final int MOST_ROWS = 500;
    private static final int CURVE_POINTS = 24;
    private static final int MOST_NOTES = 30;
    private static final Precision RATIO = new Precision(3);
    private static final Precision MEASURE = Precision.HUNDREDTHS;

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
        String limits = ", with " + Wording.confidence(result.interval())
                + " limits that also allow for the error of its mean.";
        section.text("Each site's level follows" + (result.interval().hasLimits() ? limits : ".")
                + " The CSV and the JSON have every period"
                + (result.sites().size() > MOST_ROWS ? ", and the sites beyond the first " + MOST_ROWS + "." : "."));
        String level = Wording.inUnit(design.period() + "-year level", result.unit());
        boolean allowed = !Allowance.in(result.settings()).isNone();
        Stream<List<String>> rows = result.sites().stream()
                .limit(MOST_ROWS)
                .map(site -> allowed ? Lists.concat(row(site), List.of(withAllowance(site.member()))) : row(site));
        section.table(
                Lists.concat(
                        List.of("Site", "Years", "Mean", "t", "t3", "t4", "Discordancy", level),
                        allowed ? List.of("With allowance") : List.of()),
                rows.toList());
    }

    private static String withAllowance(@Nullable Member member) {
        if (member == null) {
            return "–";
        }
        ReturnLevel design = ReturnLevel.design(member.returnLevels());
        return new LevelFormat(member.extent()).write(design.withAllowance(), design);
    }

    /** Each note once, with the sites that have it. */
    @Override
    public void assumptions(Section section) {
        Map<String, List<String>> sites = new LinkedHashMap<>();
        result.sites()
                .forEach(site -> Stream.ofNullable(site.member())
                        .flatMap(member -> member.notes().stream())
                        .forEach(note -> sites.computeIfAbsent(note, first -> new ArrayList<>())
                                .add(Wording.brief(site.site(), 20))));
        sites.entrySet().stream().limit(MOST_NOTES).forEach(note -> {
            List<String> names = note.getValue();
            section.note((names.size() == result.members().size()
                            ? ""
                            : "At "
                                    + (names.size() > 3
                                            ? Figures.count(names.size(), "site")
                                            : String.join(", ", names))
                                    + ": ")
                    + note.getKey());
        });
        if (sites.size() > MOST_NOTES) {
            section.text("These are the first " + MOST_NOTES + " of " + sites.size() + " notes. The JSON has all.");
        }
    }

    /** They would run to a page for each site. */
    @Override
    public boolean listsValues() {
        return false;
    }

    private static List<String> row(RegionalResult.Site site) {
        String name = Wording.brief(site.site(), 40);
        Member member = site.member();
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

    private static boolean isDiscordant(Member member) {
        return member.warnings().stream().anyMatch(warning -> warning.code() == Warning.Code.DISCORDANT_SITE);
    }

    @Override
    public void warnings(Section section) {
        section.warnings(result.warnings(), "");
        result.sites().stream().filter(site -> site.error() != null).limit(20).forEach(site -> {
            Problem.Details error = requireNonNull(site.error());
            String title = "Site " + Wording.brief(site.site(), 40) + " was left out";
            section.problem(title, error);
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
        String caption = "A site's level is its mean times this curve.";
        if (observedAt.length > 0) {
            double[] observed = samples.stream().flatMapToDouble(Arrays::stream).toArray();
            layers.add(Layer.points(Colour.GREY, "Sites' maxima over their means", observedAt, observed));
            caption += " Each site's maxima, at rank / (n + 1), should scatter about it.";
        }
        List<ReturnLevel> curve = result.evidence().growth().levels(LevelPlots.periods(1.1, longest, CURVE_POINTS));
        String label = "Fitted " + family().title();
        layers.addAll(LevelPlots.curve(curve, Colour.BLUE, label, Wording.interval(result.interval())));
        return Plot.wide("Growth curve", caption, LevelPlots.PERIOD, Axis.linear("Growth factor"), layers);
    }

    private Plot ratios() {
        List<Layer> marks = new ArrayList<>();
        marks.add(sites(false, Mark.POINTS, Colour.BLACK, "Site"));
        marks.add(sites(true, Mark.RINGS, Colour.VERMILION, "Discordant site"));
        marks.removeIf(layer -> layer.x().length == 0);
        RegionalResult.Region region = result.region();
        marks.add(Layer.point(Mark.TRIANGLES, Colour.VERMILION, "Region", region.t3(), region.t4()));
        return RatioDiagram.of(
                "The distribution whose curve passes nearest to the region fits best. Single sites scatter widely by chance.",
                marks);
    }

    private Layer sites(boolean discordant, Mark mark, Colour colour, String label) {
        List<Member> members = result.members().stream()
                .filter(member -> isDiscordant(member) == discordant)
                .toList();
        return new Layer(mark, colour, label, Points.of(members, Member::t3), Points.of(members, Member::t4));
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
        boolean chosen = "auto".equals(result.settings().get("distribution"));
        String text = "By the index-flood method (Hosking and Wallis 1997), a " + family().title()
                + " distribution was fitted to the L-moment ratios of " + result.rows() + " station-years"
                + (chosen ? ", since its Z is the nearest to 0." : ".")
                + " A distribution fits if its Z is within ±1.64.";
        IntervalInfo interval = result.interval();
        if (interval.hasLimits()) {
            text += " The " + Wording.confidence(interval) + " limits come from " + interval.resamples()
                    + " regions simulated from that curve, with a correlation of "
                    + result.settings().get("correlation")
                    + " between sites. They assume that all the sites share it, and are too narrow if the sites are more correlated than that.";
        }
        return List.of(new Section("Method" + suffix)
                .text(text)
                .facts(facts)
                .reference("Hosking and Wallis (1997). Regional Frequency Analysis. Cambridge University Press."));
    }
}
