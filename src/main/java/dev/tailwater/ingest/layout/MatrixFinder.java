package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.layout.TimeColumns.Spelling;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.ReadOptions.Across;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Months;
import dev.tailwater.ingest.text.Stamp;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.series.Calendar;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells whether a table is a matrix of months, days or hours, and asks where it could as well be one of sites. */
public record MatrixFinder(Columns columns, ReadOptions options) {
    /** The matrix, if the columns make one. {@code times} chooses the time among the columns that it is allowed. */
    public static Optional<Matrix> find(
            Columns columns, Function<IntPredicate, Chooser<TimeColumns>> times, ReadOptions options) {
        Across told = options.across();
        if (told == null && columns.width() < 13) {
            return Optional.empty();
        }
        MatrixFinder finder = new MatrixFinder(columns, options);
        Optional<MatrixHeadings> headed =
                MatrixHeadings.of(columns).filter(run -> told == null || run.across() == told);
        int start = headed.map(run -> run.cells()[0]).orElse(Integer.MAX_VALUE);
        IntPredicate before = c -> c < start;
        Supplier<Stream<TimeColumns>> years =
                () -> columns.where(c -> c < Math.min(start, 6) && columns.at(c).holdsYears())
                        .mapToObj(year -> TimeColumns.around(columns, year, before));
        Chooser<TimeColumns> rowTimes = times.apply(before).rule(200, "It holds years, before a run of values.", years);
        Optional<Matrix> matrix = rowTimes.best()
                .flatMap(time -> headed.or(() -> finder.afterTime(time.value()))
                        .flatMap(run -> finder.fit(run, time.value(), rowTimes)));
        if (matrix.isEmpty() && told != null) {
            String row = switch (told) {
                case MONTHS -> "a year and then 12 columns of months";
                case DAYS -> "a month and then 31 columns of days";
                case HOURS -> "a date and then 24 columns of hours";
            };
            throw Problem.invalid(
                    "across", "No row has " + row + ". Leave across out, and name the values in valueColumn.");
        }
        return matrix;
    }

    /** The run of numbers after the time, if nothing names them or the options say what they are. */
    private Optional<MatrixHeadings> afterTime(TimeColumns time) {
        return Stream.of(Across.DAYS, Across.HOURS, Across.MONTHS)
                .filter(across -> (options.across() == null || options.across() == across) && dates(across, time))
                .flatMap(across -> runAfter(time, across).stream())
                .findFirst();
    }

    private Optional<MatrixHeadings> runAfter(TimeColumns time, Across across) {
        int length = across == Across.MONTHS ? 12 : across == Across.DAYS ? 31 : 24;
        int next = time.main() + 1;
        int start = switch (across) {
            case MONTHS -> holdsDays(next, time.main()) || isNextYear(next, time.main()) ? next + 1 : next;
            case DAYS -> Math.max(time.main(), time.month()) + 1;
            case HOURS -> time.with(-1, -1).all().max().orElseThrow() + 1;
        };
        int[] run = columns.all()
                .skip(start)
                .takeWhile(c -> columns.isNumeric(c) || columns.kind(c) == Kind.MISSING)
                .toArray();
        int last = Arrays.stream(run).filter(columns::isNumeric).max().orElse(0);
        int totals = last + 1 - start - length;
        boolean nameless = Arrays.stream(run)
                .limit(length)
                .allMatch(c -> columns.heading(c).isEmpty());
        int mostTotals = across == Across.DAYS ? 3 : 1;
        boolean fits =
                options.across() != null ? run.length >= length : nameless && totals >= 0 && totals <= mostTotals;
        return fits ? Optional.of(new MatrixHeadings(across, Arrays.copyOf(run, length), 1, "")) : Optional.empty();
    }

    /** Whether such a run can follow this time. */
    private boolean dates(Across across, TimeColumns time) {
        boolean year = time.spelling() == Spelling.YEAR;
        // Where each row has a year or a month of its own, what looks like the next part of its date is a value.
        IntPredicate ownsRow = c -> options.across() != null || !columns.repeats(c);
        return switch (across) {
            case MONTHS -> year ? time.month() < 0 || ownsRow.test(time.main()) : time.spelling() == Spelling.YEAR_SPAN;
            case DAYS -> year ? time.month() >= 0 && (time.day() < 0 || ownsRow.test(time.month())) : holdsMonths(time);
            case HOURS -> year ? time.day() >= 0 : time.spelling() != Spelling.YEAR_SPAN && !holdsMonths(time);
        };
    }

    /** Whether every date is a month, or the first or last day of one. */
    private boolean holdsMonths(TimeColumns time) {
        Stamp stamp = new Stamp();
        Profile dates = columns.at(time.main());
        Predicate<IntPredicate> everyDay = test -> dates.allCells(cell -> stamp.parseDate(cell)
                && (stamp.isOpen() ? test.test(stamp.part(0)) || test.test(stamp.part(1)) : test.test(stamp.part(2))));
        boolean january = dates.anyCell(
                cell -> stamp.parseDate(cell) && stamp.isOpen() && Math.max(stamp.part(0), stamp.part(1)) > 12);
        return time.spelling() == Spelling.SHORT_MONTH
                || time.spelling() == Spelling.DECIMAL_MONTH
                || (time.spelling() == Spelling.DATE
                        && ((!january && everyDay.test(day -> day <= 1)) || everyDay.test(day -> day >= 28)));
    }

    private boolean holdsDays(int column, int year) {
        Profile days = columns.at(column);
        boolean all = Arrays.stream(days.numbers()).distinct().count() == 31;
        return column != year
                && columns.repeats(year)
                && days.holdsWhole(1, 31)
                && (all || days.role() == ColumnRole.DAY);
    }

    private boolean isNextYear(int column, int year) {
        double[] years = columns.at(year).byRow();
        double[] next = Arrays.stream(years).map(number -> number + 1).toArray();
        return columns.isNumeric(column)
                && Arrays.equals(next, columns.at(column).byRow());
    }

    private Optional<Matrix> fit(MatrixHeadings run, TimeColumns time, Chooser<TimeColumns> times) {
        if (!dates(run.across(), time)) {
            return Optional.empty();
        }
        int[] cells = run.cells();
        boolean months = run.across() == Across.MONTHS;
        int day = months ? columns.first(c -> c < cells[0] && holdsDays(c, time.main())) : -1;
        TimeColumns rowTime = run.across() == Across.HOURS
                ? time.with(-1, -1)
                : new TimeColumns(time.spelling(), time.main(), months ? -1 : time.month(), -1, -1, -1, -1);
        String label = columns.label(cells[0]) + " to " + columns.label(cells[cells.length - 1]);
        Matrix matrix = new Matrix(run.across(), cells, run.first(), rowTime, day, Set.of(), label, times);
        Set<Double> fillers = onImpossibleDates(matrix);
        Set<Double> markers = fillers.stream()
                .filter(number -> number <= -9 || number >= 999 || number == 99.9 || number == 99.99)
                .collect(Collectors.toSet());
        boolean shown = !fillers.isEmpty()
                && markers.size() <= 1
                && fillers.stream().allMatch(number -> number.isNaN() || markers.contains(number));
        if (run.isBare() && options.across() == null && !shown) {
            if (run.across() == Across.DAYS && !fillers.isEmpty()) {
                return Optional.empty();
            }
            String across = run.across().name().toLowerCase(Locale.ROOT);
            String cause =
                    "The " + cells.length + " columns " + Problem.quote(label) + " could be " + across + " or sites.";
            throw Problem.ambiguous(cause + " For sites, set valueColumns.", "across", List.of(across));
        }
        int first = months ? firstMonth(run, time) : run.first();
        return Optional.of(
                new Matrix(run.across(), cells, first, rowTime, day, shown ? markers : Set.of(), label, times));
    }

    /** What the first rows hold on dates that do not exist; NaN for an empty cell. */
    private Set<Double> onImpossibleDates(Matrix matrix) {
        Set<Double> found = new HashSet<>();
        boolean months = matrix.across() == Across.MONTHS;
        if (matrix.across() == Across.HOURS || (months && matrix.dayColumn() < 0)) {
            return found;
        }
        double[] own = months ? columns.at(matrix.dayColumn()).byRow() : monthsOfRows(matrix.rowTime());
        for (int index = 0; index < matrix.cells().length; index++) {
            double[] numbers = columns.at(matrix.cells()[index]).byRow();
            for (int row = 0; row < numbers.length; row++) {
                double month = months ? matrix.first() + index : own[row];
                double day = months ? own[row] : index + 1;
                if (month >= 1 && month <= 24 && day > Calendar.ALL_LEAP.lengthOfMonth(2000, (int) month)) {
                    found.add(numbers[row]);
                }
            }
        }
        return found;
    }

    private double[] monthsOfRows(TimeColumns time) {
        int month = time.month();
        if (month >= 0 && columns.isNumeric(month)) {
            return columns.at(month).byRow();
        }
        return columns.sample().stream()
                .mapToDouble(row -> month >= 0 ? Months.of(row.cell(month)) : monthOf(row.cell(time.main())))
                .toArray();
    }

    /** Of a date that is a month's first day or its last; 0 for any other text. */
    private static int monthOf(String date) {
        Stamp stamp = new Stamp();
        if (!stamp.parseDate(date)) {
            return 0;
        }
        boolean dayInMiddle = stamp.isOpen() && (stamp.part(1) == 1 || stamp.part(1) > 12);
        return stamp.part(dayInMiddle ? 0 : 1);
    }

    /** Months that cross New Year take their years from a span or from two columns, or else from the options. */
    private int firstMonth(MatrixHeadings run, TimeColumns time) {
        IntPredicate other = c -> c < run.cells()[0] && c != time.main();
        if (run.first() == 1 || columns.any(other.and(c -> isNextYear(c, time.main())))) {
            return run.first();
        }
        if (time.spelling() == Spelling.YEAR_SPAN || columns.any(other.and(c -> isNextYear(time.main(), c)))) {
            return run.first() - 12;
        }
        if (options.rowYear() == null) {
            String cause = "The months from " + Problem.quote(columns.label(run.cells()[0]))
                    + " cross New Year, and a row's year, such as "
                    + Problem.quote(columns.at(time.main()).first())
                    + ", may be that of its first month or of its last.";
            throw Problem.ambiguous(cause, "rowYear", List.of("first", "last"));
        }
        return options.rowYear() == ReadOptions.RowYear.FIRST ? run.first() : run.first() - 12;
    }
}
