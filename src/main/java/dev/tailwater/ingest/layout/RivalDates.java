package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.text.DateOrder;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Stamp;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.Order;
import dev.tailwater.stats.series.Calendar;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A second column of dates that is as good as the one that was chosen, and says something else. */
public final class RivalDates {
    private RivalDates() {}

    /** Warns of it, unless the two lie within one step of each other, as the start and the end of a step do. */
    public static Optional<Warning> check(Columns columns, Chooser<TimeColumns> times, TimeColumns chosen) {
        IntPredicate dates = c -> columns.kind(c) == Kind.DATE;
        if (!dates.test(chosen.main()) || columns.where(dates).count() < 2) {
            return Optional.empty();
        }
        return times.leaders().stream()
                .map(TimeColumns::main)
                .filter(rival -> rival != chosen.main()
                        && dates.test(rival)
                        && columns.at(rival).distinct() > 1
                        && !agree(columns, chosen.main(), rival))
                .findFirst()
                .map(rival -> Warning.Code.DOUBTFUL_READING.say(
                        "Columns " + Problem.quote(columns.label(chosen.main())) + " and "
                                + Problem.quote(columns.label(rival))
                                + " both hold dates, and they differ. The first was taken for the time of each value.",
                        "Set `timeColumn` to choose."));
    }

    /** The order of day and month is not settled yet, so any will do in which they agree. */
    private static boolean agree(Columns columns, int chosen, int rival) {
        return Stream.of(DateOrder.values()).anyMatch(order -> {
            double[] own = days(columns, chosen, order);
            double[] other = days(columns, rival, order);
            double[] sorted = Order.sortedValid(own);
            double[] steps = Order.sortedValid(IntStream.range(1, sorted.length)
                    .mapToDouble(i -> sorted[i] - sorted[i - 1])
                    .toArray());
            double[] apart = Order.sortedValid(IntStream.range(0, own.length)
                    .mapToDouble(i -> Math.abs(own[i] - other[i]))
                    .toArray());
            return steps.length > 0
                    && apart.length > own.length / 2
                    && Order.quantile(apart, 0.75) <= 1 + 1.1 * Order.quantile(steps, 0.5);
        });
    }

    /** Each row's date as a count of days; NaN where it has none in this order. */
    private static double[] days(Columns columns, int column, DateOrder order) {
        Stamp stamp = new Stamp();
        return columns.sample().stream()
                .mapToDouble(row -> {
                    if (!stamp.parseDate(row.cell(column))) {
                        return Double.NaN;
                    }
                    DateOrder own = stamp.isOpen() ? order : DateOrder.YEAR_FIRST;
                    int year = stamp.part(own == DateOrder.YEAR_FIRST ? 0 : 2);
                    int month = stamp.part(own == DateOrder.MONTH_FIRST ? 0 : 1);
                    int day = stamp.part(own == DateOrder.DAY_FIRST ? 0 : own == DateOrder.MONTH_FIRST ? 1 : 2);
                    return month > 12 || day > 31
                            ? Double.NaN
                            : Calendar.STANDARD.firstDay(year, Math.max(1, month)) + day;
                })
                .toArray();
    }
}
