package dev.tailwater.ingest.table;

import dev.tailwater.ingest.agency.Agency;
import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.FlagConvention;
import dev.tailwater.ingest.layout.GapStatements;
import dev.tailwater.ingest.layout.Layout;
import dev.tailwater.ingest.layout.MatrixFinder;
import dev.tailwater.ingest.layout.Matrix;
import dev.tailwater.ingest.layout.ColumnRole;
import dev.tailwater.ingest.layout.TimeColumns;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteRecord;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.problem.Problem;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which columns of a file are read as what. -1 is no column.
 *
 * @param companions the return periods of a table, or else any covariates
 * @param constants columns that must not change within one record
 * @param matrix if the rows are to be unfolded; its first column is then the only one of {@code values}
 * @param markers the numbers that the file or its publisher declares to mean missing
 * @param flags the columns of flags of each column that has any
 * @param convertedScale the scale that the values are converted from, such as 0.1 mm
 * @param rowsRead null for all
 */
record Recipe(
        Layout layout,
        Agency agency,
        @Nullable TimeColumns time,
        int[] values,
        List<Companion> companions,
        boolean isTable,
        int site,
        int unit,
        int[] constants,
        @Nullable Matrix matrix,
        double[] markers,
        Map<Integer, List<Integer>> flags,
        Optional<String> convertedScale,
        @Nullable Predicate<Cells> rowsRead) {

    /** Stands in where no publisher is recognised, and leaves everything to the general rules. */
    static final Agency NO_AGENCY = () -> "";

    /** A column of numbers beside the values, with its name in a {@link SiteRecord}. */
    record Companion(String name, int column) {}

    IntStream companionColumns() {
        return companions.stream().mapToInt(Companion::column);
    }

    /** Finds which of some columns, empty in the first rows, hold a number further down. */
    interface Survey {
        int[] withNumbers(int[] columns) throws IOException;
    }

    static Recipe of(
            Layout layout, Agency agency, ReadOptions options, Survey survey, @Nullable Predicate<Cells> rowsRead)
            throws IOException {
        Columns columns = layout.columns();
        int site = select(columns, "siteColumn", options.siteColumn());
        List<Companion> covariates = options.covariates().stream()
                .map(asked -> new Companion(
                        SiteRecord.COVARIATE + asked.name(), columns.select(asked.option(), asked.column())))
                .toList();
        Set<Integer> covariate = covariates.stream().map(Companion::column).collect(Collectors.toSet());
        int named = select(columns, "valueColumn", options.valueColumn());
        IntPredicate free = c -> c != named && c != site && !covariate.contains(c);
        Function<IntPredicate, Optional<TimeColumns>> times =
                allowed -> time(columns, agency, options, free.and(allowed));
        boolean chosen = named >= 0 || options.valueColumns() != null;
        Matrix matrix = chosen || options.kind() == ReadOptions.Contents.TABLE
                ? null
                : MatrixFinder.find(columns, times, options).orElse(null);
        TimeColumns time =
                matrix != null ? matrix.rowTime() : times.apply(c -> true).orElse(null);
        // Rows of one date that the user has merged stay one day.
        if (time != null && matrix == null && options.repeatedTimes() == null) {
            time = time.withBareClock(columns, free);
        }
        int period = matrix != null ? -1 : periodColumn(columns, named, time, options);
        if (period >= 0
                || (time != null
                        && options.kind() == ReadOptions.Contents.SAMPLE
                        && options.timeColumn() == null
                        && time.isUnread(columns))) {
            time = null;
        }
        Set<Integer> taken = new HashSet<>(covariate);
        taken.addAll(List.of(site, period));
        if (time != null) {
            time.all().forEach(taken::add);
        }
        if (named >= 0 && taken.contains(named) && !covariate.contains(named)) {
            throw Problem.invalid(
                    "valueColumn",
                    "Column " + Problem.quote(columns.label(named))
                            + " holds the times or the sites. Choose another valueColumn.");
        }
        int[] values = matrix != null
                ? new int[] {matrix.cells()[0]}
                : named >= 0 ? new int[] {named} : valueColumns(columns, agency, options, taken, survey);
        int unit = columns.all()
                .filter(c -> columns.role(c) == ColumnRole.UNIT && columns.kind(c) != Kind.NUMBER)
                .findFirst()
                .orElse(-1);
        IntStream station = columns.all()
                .filter(c -> site < 0
                        && namesStation(columns, c)
                        && c != named
                        && (!taken.contains(c) || covariate.contains(c)))
                .limit(1);
        int[] constants = IntStream.concat(
                        IntStream.concat(station, agency.constantColumns(columns)), IntStream.of(unit))
                .filter(c -> c >= 0 && c != site)
                .toArray();
        double[] markers = Stream.of(
                        new GapStatements(columns.preamble().lines()).declared(),
                        agency.markers(columns),
                        matrix == null ? Set.<Double>of() : matrix.markers())
                .flatMap(Set::stream)
                .mapToDouble(marker -> marker)
                .distinct()
                .toArray();
        Optional<String> scale = agency.convertsScale() && !chosen
                ? columns.preamble().scale(columns.heading(values[0]), false)
                : Optional.empty();
        return new Recipe(
                layout,
                agency,
                time,
                values,
                period >= 0 ? List.of(new Companion(SiteRecord.RETURN_PERIOD, period)) : covariates,
                period >= 0,
                site,
                unit,
                constants,
                matrix,
                markers,
                agency.flagColumns(columns),
                scale,
                rowsRead);
    }

    private static Optional<TimeColumns> time(
            Columns columns, Agency agency, ReadOptions options, IntPredicate available) {
        if (options.timeColumn() == null) {
            return agency.timeColumns(columns).or(() -> TimeColumns.find(columns, available));
        }
        int chosen = columns.select("timeColumn", options.timeColumn());
        return agency.timeColumns(columns)
                .filter(own -> own.main() == chosen)
                .or(() -> Optional.of(TimeColumns.around(columns, chosen, available)));
    }

    /** The return periods, if the file is a table. It is none if a column gives each row a date or a year of its own. */
    private static int periodColumn(Columns columns, int named, @Nullable TimeColumns time, ReadOptions options) {
        int headed = columns.all()
                .filter(c -> columns.role(c) == ColumnRole.RETURN_PERIOD && c != named)
                .findFirst()
                .orElse(-1);
        if (options.kind() == ReadOptions.Contents.TABLE) {
            int period = headed >= 0 ? headed : shortlyNamedPeriod(columns, named);
            if (period < 0) {
                throw Problem.invalid(
                        "kind",
                        "A table needs its return periods, in a column headed returnPeriod. The columns are "
                                + Problem.list(columns.labels(columns.all())) + ".");
            }
            return period;
        }
        if (options.kind() != null
                || options.timeColumn() != null
                || (time != null && (headed < 0 || time.datesEachRow(columns)))) {
            return -1;
        }
        return headed >= 0 ? headed : shortlyNamedPeriod(columns, named);
    }

    private static int select(Columns columns, String option, @Nullable String wanted) {
        return wanted == null ? -1 : columns.select(option, wanted);
    }

    /** "T" and "period" mean a return period only where there is no time and another column of numbers. */
    private static int shortlyNamedPeriod(Columns columns, int named) {
        int period = columns.find("period", "t");
        return period >= 0
                        && period != named
                        && columns.all().anyMatch(c -> c != period && columns.kind(c) == Kind.NUMBER)
                ? period
                : -1;
    }

    /** An "id" or "name" that is new in every row names events, not a station. */
    private static boolean namesStation(Columns columns, int column) {
        if (columns.role(column) != ColumnRole.STATION || columns.kind(column) == Kind.MISSING) {
            return false;
        }
        List<String> cells = columns.cells(column);
        boolean vague = List.of("id", "name").contains(Words.key(columns.heading(column)));
        return !vague || 2 * new HashSet<>(cells).size() <= cells.size();
    }

    private static int[] valueColumns(
            Columns columns, Agency agency, ReadOptions options, Set<Integer> taken, Survey survey) throws IOException {
        List<String> listed = options.valueColumns();
        if (listed != null && !listed.equals(List.of("*"))) {
            return listed.stream()
                    .mapToInt(name -> columns.select("valueColumns", name))
                    .distinct()
                    .toArray();
        }
        if (listed == null && agency.valueColumn(columns) >= 0) {
            return new int[] {agency.valueColumn(columns)};
        }
        int[] possible = columns.all()
                .filter(c -> !taken.contains(c) && couldHoldValues(columns, c))
                .toArray();
        int[] numeric = Arrays.stream(possible)
                .filter(c -> columns.kind(c) == Kind.NUMBER)
                .toArray();
        int[] unknown = Arrays.stream(possible)
                .filter(c ->
                        columns.kind(c) != Kind.NUMBER && !columns.heading(c).isEmpty())
                .toArray();
        if (listed != null) {
            // An empty site is still a site, and gets its own error.
            numeric = Arrays.stream(possible)
                    .filter(c -> columns.hasAny(c, Kind.NUMBER)
                            || (columns.kind(c) == Kind.MISSING
                                    && !columns.heading(c).isEmpty()))
                    .toArray();
        } else if (unknown.length > 0 && possible.length > 1) {
            int[] empty = Arrays.stream(unknown)
                    .filter(c -> columns.kind(c) == Kind.MISSING)
                    .toArray();
            int[] later = empty.length == 0 ? empty : survey.withNumbers(empty);
            numeric = IntStream.concat(Arrays.stream(numeric), Arrays.stream(later))
                    .sorted()
                    .toArray();
        }
        if (numeric.length == 0) {
            numeric = possible.length == 1
                    ? possible
                    : Arrays.stream(possible)
                            .filter(c -> columns.role(c) == ColumnRole.VALUE)
                            .toArray();
        }
        if (numeric.length == 0) {
            throw Problem.unreadable(
                            "No column holds values. The columns are " + Problem.list(columns.labels(columns.all()))
                                    + "; name one in valueColumn, or set delimiter if they were split wrongly.")
                    .about("valueColumn");
        }
        if (listed != null || numeric.length == 1) {
            return numeric;
        }
        int[] headed = Arrays.stream(numeric)
                .filter(c -> columns.role(c) == ColumnRole.VALUE)
                .toArray();
        if (headed.length == 1) {
            return headed;
        }
        throw Problem.ambiguous(
                "Several columns could hold the values. To analyse each as a site, set valueColumns=*."
                        + (numeric.length >= 12 && numeric.length <= 35
                                ? " If they are the months, days or hours of each row, set across."
                                : ""),
                "valueColumn",
                columns.labels(Arrays.stream(numeric)));
    }

    /** Not a time, a station, a flag or a row number; and under a header, not a nameless note beside the data. */
    private static boolean couldHoldValues(Columns columns, int column) {
        ColumnRole role = columns.role(column);
        Kind kind = columns.kind(column);
        boolean nameless = columns.heading(column).isEmpty();
        if (kind == Kind.DATE || kind == Kind.CLOCK) {
            return role == ColumnRole.VALUE;
        }
        if (nameless
                && column == 0
                && (columns.areNamed()
                        ? columns.labelsRows(0)
                        : columns.countsRows(0) && columns.hasAny(1, Kind.NUMBER))) {
            return false;
        }
        boolean indexLevel = nameless
                && columns.headerWidth() > 2
                && IntStream.rangeClosed(0, Math.max(1, column))
                        .allMatch(c -> columns.heading(c).isEmpty());
        boolean gauge = column == 0
                && !columns.areNamed()
                && columns.sampleSize() > 10
                && columns.all().count() > 2
                && columns.holdsWhole(0, 100, 1e15)
                && new HashSet<>(columns.cells(0)).size() == 1;
        if (indexLevel || gauge || columns.isCopy(column)) {
            return false;
        }
        if (nameless && columns.areNamed() && 2 * columns.cells(column).size() < columns.sampleSize()) {
            return false;
        }
        if (FlagConvention.of(columns, column) != FlagConvention.CODES
                || (role != ColumnRole.VALUE && columns.holdsPaddedClocks(column))) {
            return false;
        }
        return switch (role) {
            case TIME, YEAR, DAY_OF_YEAR, UNIT, ANNOTATION, STATION -> false;
            // ARI, RP and TR may as well be sites.
            case RETURN_PERIOD -> Words.key(columns.heading(column)).length() <= 3;
            case MONTH ->
                !columns.holdsWhole(column, 1, 12)
                        || Words.key(columns.heading(column)).equals("mm");
            default -> true;
        };
    }
}
