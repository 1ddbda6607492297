package dev.tailwater.ingest.publisher;

import dev.tailwater.ingest.layout.Frame;
import dev.tailwater.ingest.layout.TimeColumns;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;

/** EPA SWMM's rain files, which have no header and list only the wet steps. */
final class Swmm {
    static final TimeColumns TIME = new TimeColumns(TimeColumns.Spelling.YEAR, 1, 2, 3, -1, 4, 5);

    private static final Pattern ROW =
            Pattern.compile("[^\\s,;]+[\\s,;]+(\\d{4})" + "[\\s,;]+(\\d\\d?)".repeat(4) + "[\\s,;]+(\\d*[.,]?\\d+)");

    private Swmm() {}

    static Optional<Frame> frame(List<String> lines) {
        int first = (int) lines.stream()
                .takeWhile(line -> line.startsWith(";") || line.isEmpty())
                .count();
        List<String> rows = lines.subList(first, lines.size());
        if (!HeaderlessFiles.allRows(rows, ROW)) {
            return Optional.empty();
        }
        List<Matcher> parsed =
                rows.stream().map(ROW::matcher).filter(Matcher::matches).toList();
        boolean wet = parsed.stream().allMatch(row -> row.group(6).matches(".*[1-9].*"));
        Frame frame = new Frame(first + 1, null, List.of("station", "year", "month", "day", "hour", "minute", "rain"));
        return wet && isSparse(parsed.size(), row -> time(parsed.get(row))) ? Optional.of(frame) : Optional.empty();
    }

    private static long time(Matcher row) {
        IntUnaryOperator part = group -> Integer.parseInt(row.group(group));
        return (Calendar.STANDARD.firstDay(part.applyAsInt(1), part.applyAsInt(2)) + part.applyAsInt(3)) * Times.DAY
                + 3600L * part.applyAsInt(4)
                + 60L * part.applyAsInt(5);
    }

    /** Whether over half of the steps have no row, though some rows are a step apart, as they are not in a list of floods. */
    private static boolean isSparse(int rows, IntToLongFunction time) {
        IntToLongFunction interval = row -> time.applyAsLong(row) - time.applyAsLong(row - 1);
        long step = IntStream.range(1, rows).mapToLong(interval).reduce(0, ArithmeticUtils::gcd);
        LongSummaryStatistics span = IntStream.range(0, rows).mapToLong(time).summaryStatistics();
        return step > 0
                && (span.getMax() - span.getMin()) / step + 1 > 2L * rows
                && IntStream.range(1, rows).anyMatch(row -> Math.abs(interval.applyAsLong(row)) <= Times.DAY);
    }

    static boolean listsWetSteps(Times times, Values values) {
        return IntStream.range(0, values.size()).allMatch(row -> values.get(row) > 0)
                && isSparse(times.size(), times::get);
    }
}
