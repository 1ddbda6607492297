package dev.tailwater.ingest.layout;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.choice.Candidate;
import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.DateOrder;
import dev.tailwater.ingest.text.Stamp;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Settles whether the day, the month or the year comes first, from what a whole column of dates shows. */
final class DateOrderRules {
    private static final int USUAL = 50;

    private final Chooser<DateOrder> orders = new Chooser<>();
    private final ShortYearOrder shortYears = new ShortYearOrder();
    private final @Nullable DateOrder usual;
    private DateOrder order;
    private boolean known;
    private int dayFirstLine;
    private int monthFirstLine;
    private @Nullable String openDate;
    private boolean dotted;

    /**
     * For one column.
     *
     * @param usual the order of the file's publisher, which holds unless the column shows otherwise
     * @param yearFirst whether the first rows show that two digits of the year come first
     */
    DateOrderRules(@Nullable DateOrder given, @Nullable DateOrder usual, boolean yearFirst) {
        this.usual = usual;
        Optional<Candidate<DateOrder>> early = orders.given(given)
                .offer(10, "So more of the first dates exist, and are in order.", yearFirst, DateOrder.YEAR_FIRST)
                .best();
        this.known = early.isPresent();
        this.order = early.map(Candidate::value).orElse(usual != null ? usual : DateOrder.DAY_FIRST);
    }

    /** The order in which dates are read, which until it is settled is only assumed. */
    DateOrder order() {
        return order;
    }

    /** How to read a date of open order, which is noted as evidence. */
    boolean isDayFirst(Stamp date, boolean hasClock, Cells row, int column) {
        if (known) {
            return order == DateOrder.DAY_FIRST;
        }
        int first = date.part(0);
        int second = date.part(1);
        if (date.hasShortYear() && (date.second() > 0 || hasClock)) {
            shortYears.add(date);
        }
        if (first > 12 && second <= 12 && dayFirstLine == 0) {
            dayFirstLine = row.line();
        } else if (second > 12 && first <= 12 && monthFirstLine == 0) {
            monthFirstLine = row.line();
        } else if (first != second && openDate == null) {
            openDate = row.text(column);
            dotted = date.isDotted();
        }
        return first > 12 || (second <= 12 && order == DateOrder.DAY_FIRST);
    }

    /** The latest year, if only the whole column showed that the year comes first. */
    OptionalInt latestYearIfFirst() {
        return shortYears.endsWithDay() ? OptionalInt.of(shortYears.latestFirstPart()) : OptionalInt.empty();
    }

    /** Chooses, once every date is noted. True if the dates were read in another order. */
    boolean settle() {
        boolean open = openDate != null && dayFirstLine == 0 && monthFirstLine == 0;
        String either = "Every date exists in this order too.";
        String line = "A part above 12 shows it, on line ";
        orders.offer(20, "Only the last part turns with the days.", shortYears.endsWithDay(), DateOrder.YEAR_FIRST)
                .offer(30, line + dayFirstLine + ".", dayFirstLine > 0, DateOrder.DAY_FIRST)
                .offer(30, line + monthFirstLine + ".", monthFirstLine > 0, DateOrder.MONTH_FIRST)
                .offer(40, "Dates with points have the day first.", open && dotted, DateOrder.DAY_FIRST)
                .offer(USUAL, "The publisher writes its dates so.", open && usual != null, order)
                .offer(60, either, open, DateOrder.DAY_FIRST)
                .offer(60, either, open, DateOrder.MONTH_FIRST);
        List<DateOrder> leaders = orders.leaders();
        if (leaders.size() > 1 && open) {
            String cause = "Every date, such as " + Problem.quote(requireNonNull(openDate))
                    + ", can be read with the day or the month first.";
            throw Problem.ambiguous(cause, "dateFormat", Lists.map(leaders, DateOrder::pattern));
        }
        if (leaders.size() > 1) {
            String lines = "Line " + dayFirstLine + " has the day first and line " + monthFirstLine + " the month.";
            throw Problem.unreadable(
                    Math.max(dayFirstLine, monthFirstLine),
                    "the dates change their order. " + lines + " Write them all one way.");
        }
        DateOrder assumed = order;
        order = leaders.isEmpty() ? assumed : leaders.get(0);
        known = true;
        return order != assumed;
    }

    /** A warning, if nothing but the usual order spoke for the winner. */
    Optional<Warning> doubt() {
        return orders.best()
                .filter(winner -> winner.rank() == USUAL)
                .map(winner -> Warning.Code.DOUBTFUL_READING.say(
                        "Every date, such as "
                                + Problem.quote(requireNonNull(openDate))
                                + ", can be read with the day or the month first. They were read as "
                                + order.pattern()
                                + ", as is usual under these headings.",
                        "Set `dateFormat` to say which is right."));
    }

    /** Empty if no date left its order open, and none was given. */
    Optional<Decision.Pending> decision() {
        Function<DateOrder, String> name =
                each -> each.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        return orders.best()
                .map(winner -> orders.explained(
                        Decision.Topic.DATE_ORDER, "dateFormat", name, DateOrder::pattern, rival -> true));
    }
}
