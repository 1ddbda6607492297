package dev.tailwater.functions.run;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.result.Table;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.prepare.quantity.Heading;
import dev.tailwater.prepare.quantity.Unit;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/** Columns of rain for several durations are each fitted alone, so a longer one can come out with the smaller depth. */
final class CrossingDurations {
    private record Fitted(int site, long seconds, List<ReturnLevel> levels) {}

    private CrossingDurations() {}

    /** The same result, with a warning on each site whose name is a duration and whose depth is under a shorter one's. */
    static Result warnOf(Result result) {
        if (!(result instanceof SitesResult all) || all.grid() != null) {
            return result;
        }
        List<Fitted> rising = IntStream.range(0, all.sites().size())
                .boxed()
                .flatMap(site -> fitted(all, site).stream())
                .sorted(Comparator.comparingLong(Fitted::seconds))
                .toList();
        if (rising.size() < 2 || rising.size() > 100) {
            return result;
        }
        // Intensities fall with the duration, where depths rise.
        boolean intensities = level(rising.get(rising.size() - 1), 0) < level(rising.get(0), 0);
        List<SitesResult.Entry> entries = new ArrayList<>(all.sites());
        for (Fitted own : rising) {
            SitesResult.Entry entry = entries.get(own.site);
            rising.stream()
                    .filter(other -> other.seconds < own.seconds)
                    .sorted(Comparator.comparingLong(other -> -other.seconds))
                    .flatMap(shorter -> crossing(own, shorter, intensities, all).stream())
                    .findFirst()
                    .ifPresent(warning -> entries.set(
                            own.site, entry.with(requireNonNull(entry.result()).warnedOf(warning))));
        }
        return new SitesResult(all.function(), entries, all.settings(), all.version(), null);
    }

    private static Optional<Fitted> fitted(SitesResult all, int site) {
        SitesResult.Entry entry = all.sites().get(site);
        if (!Words.hasDigit(entry.site())
                || !(entry.result() instanceof Result.OfRecord own)
                || "lower".equals(own.settings().get("tail"))) {
            return Optional.empty();
        }
        Unit unit = Unit.of(own.data().unit());
        long seconds = Heading.of(entry.site(), unit).duration();
        if (seconds <= 0 || (unit.written() != null && !unit.suitsRain())) {
            return Optional.empty();
        }
        return own.tables(Table.LEVELS)
                .findFirst()
                .map(Table::levels)
                .filter(levels -> !levels.isEmpty())
                .map(levels -> new Fitted(site, seconds, levels));
    }

    private static Optional<Warning> crossing(Fitted own, Fitted shorter, boolean intensities, SitesResult all) {
        double factor = intensities ? (double) own.seconds / shorter.seconds : 1;
        return IntStream.range(0, Math.min(own.levels.size(), shorter.levels.size()))
                .filter(row -> level(own, row) * factor < level(shorter, row) * (1 - 1e-9))
                .mapToObj(row -> Warning.Code.DURATIONS_CROSS.say(
                        "The " + Figures.exact(own.levels.get(row).years()) + "-year level of "
                                + Figures.of(level(own, row))
                                + " is less rain than the " + Figures.of(level(shorter, row)) + " of "
                                + Problem.quote(all.sites().get(shorter.site).site())
                                + ", which a longer duration cannot be. Each column was fitted alone.",
                        "Use the larger depth for both, and check for years that only one column has."))
                .findFirst();
    }

    private static double level(Fitted fitted, int row) {
        return Objects.requireNonNullElse(fitted.levels.get(row).level(), Double.NaN);
    }
}
