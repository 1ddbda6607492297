package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.choice.Candidate;
import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.text.Kind;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rules that propose the column of a table's times, by heading and by content. Within a rank the leftmost wins. */
public record TimeRules(Columns columns, IntPredicate available, Chooser<TimeColumns> times) {
    private static final String OF_MEASURING = "(date|time)?(of)?(observ|measur|occurr|sampl|event|peak|flood).*";
    private static final String OF_PAPERWORK =
            ".*(revis|updat|modif|creat|publi|approv|retriev|download|export|issued|entered|checked|edited|changed).*";

    /**
     * Chooses among the available columns. There is no winner if the table has no time.
     *
     * @param named the column that the options name, or -1
     * @param publishers the time as the publisher writes it, if that is known
     */
    public static Chooser<TimeColumns> of(
            Columns columns, IntPredicate available, int named, @Nullable TimeColumns publishers) {
        TimeRules rules = new TimeRules(columns, available, new Chooser<>());
        rules.addAll();
        if (publishers != null) {
            rules.times.offer(1, "The publisher keeps its times there.", true, publishers);
        }
        if (named >= 0) {
            boolean same = publishers != null && publishers.main() == named;
            rules.times.given(same ? publishers : TimeColumns.around(columns, named, available));
        }
        // Parts that leave neighbouring rows with the same time lose to a column that gives each row its own.
        Predicate<TimeColumns> repeats = time -> time.all().allMatch(c -> columns.repeats(c));
        if (publishers == null
                && named < 0
                && rules.times.best().map(Candidate::value).filter(repeats).isPresent()) {
            rules.add(5, "It gives each row a time of its own, where the others repeat.", rules::datesEveryRow);
        }
        return rules.times;
    }

    private void addAll() {
        IntPredicate isYear = c -> columns.role(c) == ColumnRole.YEAR;
        IntPredicate hasMonth = c -> TimeColumns.partAfter(columns, c, ColumnRole.MONTH, 1, 12) >= 0;
        IntPredicate isClock = c -> columns.key(c).startsWith("hh");
        IntPredicate isIndex =
                c -> columns.at(c).isIndexLevel() && columns.at(c).holdsYears();
        IntPredicate dates = this::holdsDates;
        IntPredicate ofPaperwork = columns.headed(OF_PAPERWORK);
        IntPredicate isCount = c -> TimeCount.of(columns, c).isPresent();
        add(10, "The format marks it, or in JSON it tells most rows apart.", c -> c == columns.statedTime());
        add(20, "It is headed as a time, and holds dates.", c -> is(c, ColumnRole.TIME, Kind.DATE));
        add(30, "It holds numbers, headed as a time.", c -> is(c, ColumnRole.TIME, Kind.NUMBER) && !isClock.test(c));
        add(40, "It is headed as a month or a day, and holds whole dates in digits.", this::packsDateUnderPart);
        add(50, "It is headed as a year, and another column holds the month.", isYear.and(hasMonth));
        add(55, "It holds dates, headed as those of the measurement.", dates.and(columns.headed(OF_MEASURING)));
        add(60, "Most of its cells are dates.", dates.and(ofPaperwork.negate()));
        add(70, "It is headed as a year.", isYear.and(c -> columns.kind(c).isFigure()));
        add(80, "It counts time from a stated origin.", isCount);
        add(90, "Its years or dates run one way.", c -> columns.role(c) == ColumnRole.OTHER && looksLikeTime(c));
        add(100, "It is an index of years, with months or days beside it.", isIndex.and(this::hasParts));
        add(110, "It is headed as a site, but holds dates in digits.", this::packsDateUnderTitle);
        add(
                115,
                "It is headed data, which is also a word for date, and counts a spreadsheet's days.",
                this::countsDaysUnderData);
        add(120, "It runs from month to month.", c -> ShortMonth.fills(columns, c));
        add(125, "It holds dates, though headed as those of a revision.", dates.and(ofPaperwork));
        add(130, "It is headed as a time, though it holds text.", c -> is(c, ColumnRole.TIME, Kind.TEXT));
    }

    private void add(int rank, String because, IntPredicate test) {
        IntFunction<TimeColumns> whole = main -> TimeColumns.around(columns, main, available);
        times.rule(rank, because, () -> columns.where(available.and(test)).mapToObj(whole));
    }

    private boolean is(int column, ColumnRole role, Kind kind) {
        return columns.role(column) == role && columns.kind(column) == kind;
    }

    private boolean datesEveryRow(int column) {
        return columns.kind(column) == Kind.DATE
                && columns.role(column) != ColumnRole.ANNOTATION
                && !columns.key(column).matches(OF_PAPERWORK)
                && !columns.repeats(column)
                && columns.at(column).cells().size() == columns.sampleSize();
    }

    private boolean holdsDates(int column) {
        return columns.kind(column) == Kind.DATE
                && (columns.role(column) != ColumnRole.ANNOTATION
                        || columns.key(column).matches(IndexHeadings.OF_ROWS))
                && 2 * columns.at(column).cells().size() > columns.sampleSize();
    }

    private boolean packsDateUnderPart(int column) {
        return (columns.role(column) == ColumnRole.MONTH || columns.role(column) == ColumnRole.DAY)
                && columns.at(column).holdsWhole(100_001, 99_991_231)
                && !columns.key(column).equals("mm")
                && TimeColumns.arePacked(columns, column);
    }

    /** A title such as "Gauge 7" can pass for a header. */
    private boolean packsDateUnderTitle(int column) {
        return columns.role(column) == ColumnRole.STATION
                && columns.sampleSize() >= 60
                && !columns.repeats(column)
                && TimeColumns.isFullDate(columns, column)
                && looksLikeTime(column);
    }

    private boolean countsDaysUnderData(int column) {
        return columns.key(column).equals("data")
                && columns.at(column).holdsWhole(3001, 79_999)
                && columns.at(column).numbersRows();
    }

    private boolean hasParts(int year) {
        return DateParts.beside(columns, year, available).isPresent();
    }

    /** Without a telling heading: years or packed dates that run one way, beside another column of numbers. */
    private boolean looksLikeTime(int column) {
        Profile own = columns.at(column);
        double[] numbers = own.numbers();
        boolean rises = IntStream.range(1, numbers.length).allMatch(i -> numbers[i] >= numbers[i - 1]);
        boolean falls = IntStream.range(1, numbers.length).allMatch(i -> numbers[i] <= numbers[i - 1]);
        boolean inOrder = numbers.length > 2 && (rises || falls);
        boolean changes = inOrder && numbers[0] != numbers[numbers.length - 1];
        boolean years = inOrder
                && own.holdsYears()
                && (changes || columns.at(column + 1).holdsWhole(1, 12) || hasParts(column));
        boolean packed = inOrder
                && (changes || columns.kind(column + 1) == Kind.CLOCK)
                && numbers[0] > 1e7
                && TimeColumns.arePacked(columns, column);
        boolean shortDates = changes && numbers.length >= 30 && ShortPackedDate.fills(own.cells());
        boolean decimalYears = changes && DecimalYears.areRegular(numbers);
        return (years || packed || shortDates || decimalYears || isShortYear(column))
                && columns.any(c -> c > column && columns.isNumeric(c));
    }

    /** Whether two digits make a run of days with the two nameless columns beside them. */
    private boolean isShortYear(int column) {
        boolean possible = !columns.areNamed()
                && columns.sampleSize() >= 60
                && columns.at(column).holdsWhole(0, 99);
        Predicate<DateParts> daily = parts -> parts.month() >= 0 && parts.day() >= 0 && !columns.repeats(parts.day());
        return possible
                && columns.repeats(column)
                && DateParts.beside(columns, column, available).filter(daily).isPresent();
    }
}
