package dev.tailwater.functions.fit;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.NumberTable;
import dev.tailwater.functions.option.Option;
import dev.tailwater.ingest.Markers;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.prepare.sample.PeakSample;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Finds each covariate for the rows of a record: in its own times, in {@code covariateTable}, or in its file. Nothing is
 * interpolated.
 *
 * @param sample null for a series
 * @param sampleRow from a row to its index in that sample
 * @param year from a row to the year by which a table is joined; null without times
 * @param date from a row to its covariate {@code year}; null without times
 * @param last the record's last year; null without times
 */
public record CovariateJoin(
        ClimateOptions.Sources given,
        Dataset.@Nullable Sample sample,
        IntUnaryOperator sampleRow,
        @Nullable IntUnaryOperator year,
        @Nullable IntToDoubleFunction date,
        @Nullable Integer last) {
    public static CovariateJoin ofPeaks(ClimateOptions.Sources given, GaugeRecord record, PeakSample peaks) {
        Dataset.Sample sample = record.content() instanceof Dataset.Sample own ? own : null;
        IntToLongFunction time = peaks.time();
        if (time == null) {
            return new CovariateJoin(given, sample, row -> row, null, null, null);
        }
        IntUnaryOperator year = row -> peaks.style().calendar().year(time.applyAsLong(row), 1);
        int last = year.applyAsInt(peaks.values().size() - 1);
        return new CovariateJoin(given, sample, row -> row, year, year::applyAsInt, last);
    }

    /** From a row to a term's covariate, which is NaN where it is not known. It must be known in the fitted rows. */
    IntToDoubleFunction source(ClimateOptions.Term term, int[] fitted) {
        String name = term.covariate();
        if (name.equals(ClimateOptions.YEAR) && date != null) {
            return date;
        }
        List<Double> listed = given.listed();
        if (listed != null) {
            return byRow(listed.stream().mapToDouble(value -> value).toArray(), name, term.option(), fitted);
        }
        double[] read = sample == null ? null : sample.covariates().get(name);
        if (read != null) {
            return requireInSample(row -> read[sampleRow.applyAsInt(row)], name, term.option(), fitted);
        }
        NumberTable table = given.table();
        double[] column = table == null ? null : table.column(name);
        if (table == null || column == null) {
            throw term.option().invalid(whyAbsent(name, table));
        }
        Set<Double> markers =
                given.guessMissing() && !name.equals(ClimateOptions.YEAR) ? Markers.among(column) : Set.of();
        double[] known = Arrays.stream(column)
                .map(value -> markers.contains(value) ? Double.NaN : value)
                .toArray();
        String hint = markers.isEmpty()
                ? ""
                : " " + Figures.exact(markers.iterator().next())
                        + " was taken to mark a missing one; if it is real, set guessMissing=false.";
        try {
            return year != null && table.column(NumberTable.YEAR) != null
                    ? byYear(year, table, known, name, fitted)
                    : byRow(known, name, ClimateOptions.TABLE, fitted);
        } catch (Problem problem) {
            throw ClimateOptions.TABLE.invalid(problem.details().detail() + hint);
        }
    }

    /** Whether {@link #source} takes this covariate from the table. */
    boolean usesTable(String name) {
        return !(name.equals(ClimateOptions.YEAR) && date != null)
                && given.listed() == null
                && (sample == null || !sample.covariates().containsKey(name));
    }

    private String whyAbsent(String name, @Nullable NumberTable table) {
        if (name.equals(ClimateOptions.YEAR)) {
            return "A trend needs the time of each value. Send a series or a file with years, or give the years in a column named year of covariateTable.";
        }
        return "There is no covariate " + Problem.quote(name) + ". Give it as a column of covariateTable"
                + (table == null
                        ? ""
                        : ", which has " + Problem.list(table.columns().keySet()))
                + (sample == null ? ", with the years; a series' own columns cannot be used." : ".");
    }

    private static IntToDoubleFunction byYear(
            IntUnaryOperator year, NumberTable table, double[] column, String name, int[] fitted) {
        Map<Double, Integer> rows = table.rowsByYear();
        IntToDoubleFunction source = row -> {
            int found = rows.getOrDefault((double) year.applyAsInt(row), -1);
            return found < 0 ? Double.NaN : column[found];
        };
        List<Integer> lacking = Arrays.stream(fitted)
                .filter(row -> Double.isNaN(source.applyAsDouble(row)))
                .map(year)
                .distinct()
                .sorted()
                .boxed()
                .toList();
        List<Integer> repeated = lacking.stream()
                .filter(each -> rows.getOrDefault((double) each, 0) < 0)
                .toList();
        if (!repeated.isEmpty()) {
            throw ClimateOptions.TABLE.invalid(
                    "covariateTable has more than one row for " + Figures.some(repeated) + ". Give each year once.");
        }
        if (!lacking.isEmpty()) {
            throw ClimateOptions.TABLE.invalid(
                    "covariateTable has no " + Problem.quote(name) + " for " + Figures.some(lacking)
                            + ", and nothing is interpolated. Add those years, or leave them out of the record.");
        }
        return source;
    }

    private IntToDoubleFunction byRow(double[] column, String name, Option<?> option, int[] fitted) {
        if (sample == null) {
            throw option.invalid(
                    "A series is joined to its covariates by year. Give " + option.name() + " a column named year.");
        }
        if (column.length != sample.given()) {
            throw option.invalid(option.name() + " has " + column.length + " entries for " + sample.given()
                    + " values. Give one for each, missing ones included.");
        }
        int[] sourceRows = sample.sourceRows();
        return requireInSample(row -> column[sourceRows[sampleRow.applyAsInt(row)]], name, option, fitted);
    }

    private IntToDoubleFunction requireInSample(
            IntToDoubleFunction source, String name, Option<?> option, int[] fitted) {
        for (int row : fitted) {
            if (!(Math.abs(source.applyAsDouble(row)) <= 1e100)) {
                throw option.invalid("Value " + (requireNonNull(sample).sourceRows()[sampleRow.applyAsInt(row)] + 1)
                        + (year == null ? "" : ", of " + year.applyAsInt(row) + ",") + " has no "
                        + (name.equals(ClimateOptions.UNNAMED) ? name : Problem.quote(name))
                        + ". Supply one, or mark the value as missing.");
            }
        }
        return source;
    }
}
