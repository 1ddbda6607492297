package dev.tailwater.functions.request;

import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.PerceptionOption;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.SiteRecord;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the data field {@code peaks}: one flood a year, as a value or as a range. */
final class InlinePeaks {
    static final int MOST = 30_000;

    private static final String FIELD = "peaks";
    private static final List<String> FIELDS = List.of("year", "value", "lower", "upper", "historic");
    private static final String SHAPE =
            "a list of entries such as {\"year\": 1961, \"value\": 762} or {\"year\": 1893, \"lower\": 20000, \"upper\": 25000, \"historic\": true}";

    private InlinePeaks() {}

    /** Any of its figures is NaN if it was not given. */
    private record Peak(int year, double value, double lower, double upper, boolean historic) {}

    static SiteRecord read(@Nullable Object raw, Budget budget) {
        if (!(raw instanceof List<?> entries)) {
            throw Problem.invalid(FIELD, "peaks must be " + SHAPE + ".");
        }
        if (entries.size() > MOST) {
            throw Problem.tooLarge(
                            "peaks has over 30,000 entries. Send one for each year; a longer sample goes in values.")
                    .about(FIELD);
        }
        Values values = new Values(budget);
        Values lower = new Values(budget);
        Values upper = new Values(budget);
        Times times = new Times(budget);
        Map<Integer, String> codes = new HashMap<>();
        Set<Integer> years = new HashSet<>();
        for (Object entry : entries) {
            Peak peak = peak(entry, values.size() + 1);
            if (!years.add(peak.year)) {
                throw Problem.invalid(
                        FIELD,
                        "peaks has the year " + peak.year
                                + " twice. Keep the larger flood; one in October to December belongs to the next water year.");
            }
            if (peak.historic) {
                codes.put(values.size(), Dataset.Remark.HISTORIC);
            }
            boolean exact = peak.lower == peak.upper;
            values.add(exact ? peak.upper : peak.value);
            boolean range = !exact && !(Double.isNaN(peak.lower) && Double.isNaN(peak.upper));
            lower.add(!range ? Double.NaN : Double.isNaN(peak.lower) ? Double.NEGATIVE_INFINITY : peak.lower);
            upper.add(!range ? Double.NaN : Double.isNaN(peak.upper) ? Double.POSITIVE_INFINITY : peak.upper);
            times.add(Calendar.STANDARD.firstDay(peak.year, 1) * Times.DAY);
        }
        return SiteRecord.ofPeaks(values, times, lower, upper, codes);
    }

    private static Peak peak(@Nullable Object entry, int place) {
        Options fields = entry == null ? null : OptionType.object().reader().read(entry);
        if (fields == null) {
            throw Problem.invalid(FIELD, "Entry " + place + " of peaks is no object. It must be " + SHAPE + ".");
        }
        Peak peak;
        try {
            fields.checkNames("A peak", FIELDS);
            peak = new Peak(
                    fields.get(Option.field("year", PerceptionOption.YEAR)),
                    figure(fields, "value"),
                    figure(fields, "lower"),
                    figure(fields, "upper"),
                    fields.get(Option.of("historic", OptionType.flag(), false)));
        } catch (Problem problem) {
            throw problem.within("entry " + place + " of peaks").about(FIELD);
        }
        if (!Double.isNaN(peak.value) && !(Double.isNaN(peak.lower) && Double.isNaN(peak.upper))) {
            throw Problem.invalid(
                    FIELD, "The peak of " + peak.year + " has both a value and a range. Give one of the two.");
        }
        if (peak.lower > peak.upper) {
            throw Problem.invalid(
                    FIELD, "The range of the peak of " + peak.year + " is reversed: lower is above upper. Swap them.");
        }
        return peak;
    }

    private static double figure(Options fields, String name) {
        return fields.get(Option.of(name, OptionType.number(), Double.NaN)) + 0.0;
    }
}
