package dev.tailwater.report;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.RecordSpan;
import dev.tailwater.functions.result.RegionalResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.result.Table;
import dev.tailwater.ingest.record.SiteFacts;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One site's line of a summary.
 *
 * @param columns the headings of its levels
 * @param levels NaN where there is none
 * @param warnings their codes. One that is not about the level nearest to 100 years is followed by @ and the first period that it is about
 */
@RegisterForReflection
public record SummaryRow(
        String site,
        SiteFacts facts,
        RecordSpan span,
        List<String> columns,
        double[] levels,
        String warnings,
        String error) {
    /** Of a site, or a whole file, that could not be analysed. */
    public static SummaryRow refused(String site, SiteFacts facts, String code, String detail) {
        return new SummaryRow(site, facts, RecordSpan.UNKNOWN, List.of(), new double[0], "", code + ": " + detail);
    }

    /**
     * Those of a result.
     *
     * @param name that of its site, if it has only one
     */
    public static Stream<SummaryRow> of(Result result, String name) {
        if (result instanceof SitesResult many) {
            return many.sites().stream().map(entry -> {
                SiteFacts facts =
                        many.grid() == null ? entry.facts() : SiteFacts.at(entry.latitude(), entry.longitude());
                return entry.result() == null
                        ? refused(entry.site(), facts, requireNonNull(entry.error()))
                        : of(entry.site(), facts, entry.result());
            });
        }
        if (result instanceof RegionalResult region) {
            return region.sites().stream().map(site -> of(site, region));
        }
        return Stream.of(
                of(name, result instanceof Result.OfRecord read ? read.data().facts() : SiteFacts.NONE, result));
    }

    private static SummaryRow refused(String site, SiteFacts facts, Problem.Details error) {
        return refused(site, facts, error.code().name(), error.detail());
    }

    private static SummaryRow of(String site, SiteFacts facts, Result result) {
        return of(site, facts, result.span(), result.leadingLevels().toList(), result.allWarnings());
    }

    /** A site's levels rest on the whole region, so the region's own warnings are its too. */
    private static SummaryRow of(RegionalResult.Site site, RegionalResult region) {
        RegionalResult.Member member = site.member();
        return member == null
                ? refused(site.site(), site.facts(), requireNonNull(site.error()))
                : of(
                        site.site(),
                        site.facts(),
                        member.span(),
                        List.of(Table.levels(member.returnLevels(), null)),
                        Stream.concat(member.warnings().stream(), region.evidence().ofAll().stream()));
    }

    private static SummaryRow of(
            String site, SiteFacts facts, RecordSpan span, List<Table> tables, Stream<Warning> warnings) {
        Map<String, @Nullable Double> levels = new LinkedHashMap<>();
        for (Table table : tables) {
            String of = table.heading().labels().stream()
                    .filter(label -> label.value() != null && !label.title().isEmpty())
                    .map(label -> "_"
                            + (label.value() instanceof String word
                                    ? word
                                    : label.title().replace(" ", "")))
                    .collect(Collectors.joining());
            for (ReturnLevel row : table.levels()) {
                levels.put("level" + row.period() + of, row.level());
                levels.put("lower" + row.period() + of, row.lower());
                levels.put("upper" + row.period() + of, row.upper());
                if (table.heading().indexOf(Table.WITH_ALLOWANCE) >= 0) {
                    levels.put(Table.WITH_ALLOWANCE + row.period() + of, row.withAllowance());
                }
            }
        }
        return new SummaryRow(
                site,
                facts,
                span,
                List.copyOf(levels.keySet()),
                levels.values().stream()
                        .mapToDouble(level -> level == null ? Double.NaN : level)
                        .toArray(),
                codes(warnings, tables.isEmpty() ? List.of() : tables.get(0).levels()),
                "");
    }

    /** The column of years already tells which of the other periods lie far beyond the record. */
    private static String codes(Stream<Warning> warnings, List<ReturnLevel> levels) {
        return warnings.flatMap(warning -> levels.isEmpty()
                                || warning.concerns(ReturnLevel.design(levels).years())
                        ? Stream.of(warning.code().name())
                        : levels.stream()
                                .filter(level -> warning.concerns(level.years())
                                        && warning.code() != Warning.Code.LONG_EXTRAPOLATION)
                                .min(Comparator.comparingDouble(ReturnLevel::years))
                                .map(level -> warning.code() + "@" + level.period())
                                .stream())
                .distinct()
                .collect(Collectors.joining(" "));
    }

    /** Null if it has none under this heading. */
    @Nullable
    Double level(String column) {
        int at = columns.indexOf(column);
        return at < 0 ? null : Result.orNull(levels[at]);
    }

    /**
     * As a site of a file among several.
     *
     * @param shared gives the one instance of a list of headings that all rows keep
     */
    public SummaryRow within(String file, UnaryOperator<List<String>> shared) {
        return new SummaryRow(
                site.isEmpty() ? file : file + "/" + site, facts, span, shared.apply(columns), levels, warnings, error);
    }
}
