package dev.tailwater.ingest.publisher;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.Frame;
import dev.tailwater.ingest.text.Stamp;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.regex.Pattern;

/** The annual maxima of the UK's National River Flow Archive, whose water year turns at 09:00 on 1 October. */
final class NrfaMaxima {
    private static final Pattern YEAR = Pattern.compile("\\d{4}");
    private static final int OCTOBER = 10;
    private static final long NINE_O_CLOCK = 9 * 3600;

    private NrfaMaxima() {}

    static Optional<Frame> frame(List<String> lines) {
        return Frame.after(lines, HeaderlessFiles.starting("[AM Values]"), "[END]", "date", "flow", "stage");
    }

    static void state(PartialRecipe recipe, Columns columns) {
        List<Integer> years = waterYears(columns);
        recipe.unit(columns.headed("flow"), "m3/s")
                .set(Quirk.UNIT, "m")
                .set(Quirk.LISTS_MAXIMA, true)
                .set(Quirk.REJECTED, rejected(columns))
                .set(
                        Quirk.REDATING,
                        new Quirk.Redating(
                                (written, row) -> dated(written, row.text(0).contains(":"), years),
                                "The NRFA's water year turns at 09:00, so a peak early on 1 October was dated 30 September."));
    }

    /** The water year that each row's date alone gives. */
    private static List<Integer> waterYears(Columns columns) {
        Stamp stamp = new Stamp();
        List<Integer> years = new ArrayList<>();
        for (String date : columns.at(0).cells()) {
            if (stamp.parseDate(date)) {
                years.add(stamp.part(stamp.isOpen() ? 2 : 0) + (stamp.part(1) >= OCTOBER ? 1 : 0));
            }
        }
        return years;
    }

    /** Without a clock, a peak came before nine if its year has another peak, and the year before has none. */
    private static long dated(long time, boolean hasClock, List<Integer> years) {
        int year = Calendar.STANDARD.year(time, OCTOBER);
        long midnight = Calendar.STANDARD.firstDayOfYear(year, OCTOBER) * Times.DAY;
        if (time - midnight >= NINE_O_CLOCK) {
            return time;
        }
        if (hasClock || time > midnight) {
            return midnight - 60;
        }
        return Collections.frequency(years, year) > 1 && !years.contains(year - 1) ? midnight - Times.DAY : time;
    }

    /** Each line of the section gives a first and a last water year, named by the year of its October. */
    private static LongPredicate rejected(Columns columns) {
        List<int[]> ranges = columns.preamble().lines().stream()
                .dropWhile(HeaderlessFiles.starting("[AM Rejected]").negate())
                .skip(1)
                .takeWhile(line -> !line.startsWith("["))
                .map(line -> YEAR.matcher(line)
                        .results()
                        .mapToInt(year -> Integer.parseInt(year.group()))
                        .toArray())
                .filter(years -> years.length > 0)
                .toList();
        return time -> {
            int year = Calendar.STANDARD.year(time, OCTOBER) - 1;
            return ranges.stream().anyMatch(range -> year >= range[0] && year <= range[range.length - 1]);
        };
    }
}
