package dev.tailwater.functions.result;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.tailwater.ingest.record.SiteFacts;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.uncertainty.Limits;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The result of a regional analysis.
 *
 * @param unit the one that all the sites have, if they do
 * @param model and {@code growthCurve} are for a mean of 1
 */
@RegisterForReflection
public record RegionalResult(
        String function,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String unit,
        List<Site> sites,
        Region region,
        Heterogeneity heterogeneity,
        Map<String, Misfit> goodnessOfFit,
        Model model,
        List<ReturnLevel> growthCurve,
        IntervalInfo interval,
        List<Warning> warnings,
        Map<String, Object> settings,
        String version,
        @JsonIgnore Evidence evidence)
        implements Result {
    /** A site, with either its figures or the problem for which it was left out. */
    @RegisterForReflection
    public record Site(
            String site,
            @JsonUnwrapped @Nullable Member member,
            @JsonInclude(JsonInclude.Include.NON_NULL) Problem.@Nullable Details error,
            @JsonIgnore SiteFacts facts) {}

    /**
     * A site that was pooled.
     *
     * @param discordancy null below five sites, or if their ratios lie in a plane
     * @param warnings about its own record
     * @param notes what was assumed of it, or left out
     */
    @RegisterForReflection
    public record Member(
            int n,
            double mean,
            double t,
            double t3,
            double t4,
            @Nullable Double discordancy,
            List<ReturnLevel> returnLevels,
            @JsonUnwrapped Answers answers,
            List<Warning> warnings,
            List<String> notes,
            @JsonIgnore FitResult.Sample sample,
            @JsonIgnore RecordSpan span) {
        /** Where most of its values lie. */
        public Limits extent() {
            return about(mean, t);
        }
    }

    /** The sites' L-moment ratios, averaged with their sizes for weights. */
    @RegisterForReflection
    public record Region(double t, double t3, double t4) {}

    /** The dispersions V1 to V3, and the measures H1 to H3. */
    @RegisterForReflection
    public record Heterogeneity(double[] v, List<@Nullable Double> h) {}

    /** How far a distribution's L-kurtosis is from the region's, in standard errors. */
    @RegisterForReflection
    public record Misfit(@Nullable Double z) {}

    /**
     * What lies behind a result and is not part of it.
     *
     * @param growth gives the growth curve and its limits at other periods
     * @param scaled the values of each site that has them, over its mean and in rising order
     * @param ofAll the warnings that hold for every site
     */
    public record Evidence(Curve growth, List<double[]> scaled, List<Warning> ofAll) {}

    /** Three L-scales to either side of a mean. */
    private static Limits about(double mean, double t) {
        return new Limits(mean * (1 - 3 * t), mean * (1 + 3 * t));
    }

    /** That of the growth curve. */
    @Override
    public Limits extent() {
        return about(1, region.t);
    }

    public List<Member> members() {
        return sites.stream().map(Site::member).filter(Objects::nonNull).toList();
    }

    @Override
    public long rows() {
        return members().stream().mapToLong(Member::n).sum();
    }

    /** Each site's, and last the growth curve, under a name in brackets. */
    @Override
    public List<Table> tables() {
        List<Table> tables = new ArrayList<>();
        for (Site site : sites) {
            Member member = site.member;
            Stream<String> codes = member == null
                    ? Stream.of()
                    : member.warnings.stream().map(warning -> warning.code().name());
            tables.add(Table.levels(member == null ? List.of() : member.returnLevels, unit)
                    .under(Label.site(site.site, codes, site.error)));
        }
        tables.add(growthTable().under(Label.site("(growth curve)", warningCodes(), null)));
        tables.addAll(ofMembers(member -> member.answers.tables(member.span.unit())));
        return tables;
    }

    @Override
    public List<Table> listings() {
        return ofMembers(member -> member.answers.listings(member.sample, member.span.unit()));
    }

    private List<Table> ofMembers(Function<Member, List<Table>> tables) {
        return sites.stream()
                .flatMap(site -> Stream.ofNullable(site.member)
                        .flatMap(member -> tables.apply(member).stream())
                        .map(table -> table.under(Label.of("site", site.site, site.site))))
                .toList();
    }

    public Table growthTable() {
        return Table.levels(growthCurve, null);
    }
}
