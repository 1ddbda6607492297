package dev.tailwater.ingest.table;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.FlagConvention;
import dev.tailwater.ingest.layout.Legend;
import dev.tailwater.ingest.layout.Matrix;
import dev.tailwater.ingest.publisher.Quirk;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.Splitting;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a row's values stand. That changes where a file is joined from parts, each under a header of its own.
 *
 * @param indices the cell of each of the recipe's columns of values, or of its matrix
 * @param flags for each of those, the cells of its flags
 * @param fewest how many cells a row must have
 * @param most how many it may have
 * @param misfit why the rows under the latest header cannot be read, if they cannot
 */
record ValueCells(
        int[] indices,
        FlagCell[][] flags,
        List<String> labels,
        int fewest,
        int most,
        @Nullable Problem misfit) {
    record FlagCell(int cell, FlagConvention convention) {}

    /** Codes that are numbers are looked at only if the legend has a number that removes a value. */
    static ValueCells of(Recipe recipe, Legend legend) {
        Columns columns = recipe.columns();
        Matrix matrix = recipe.matrix();
        int[] indices = matrix == null ? recipe.values() : matrix.cells();
        boolean numbered = legend.removing().stream().anyMatch(code -> Character.isDigit(code.charAt(0)));
        Predicate<FlagCell> matters =
                flag -> numbered || flag.convention() != FlagConvention.CODES || !columns.isNumeric(flag.cell());
        FlagCell[][] flags = new FlagCell[indices.length][];
        Arrays.setAll(
                flags,
                k -> recipe.flags().getOrDefault(indices[k], List.of()).stream()
                        .map(c -> new FlagCell(c, FlagConvention.of(columns, c)))
                        .filter(matters)
                        .toArray(FlagCell[]::new));
        Splitting splitting = recipe.layout().splitting();
        boolean counted = splitting.isBySpaces() && !recipe.known().has(Quirk.RAGGED_ROWS);
        int last = columns.where(columns::isNumeric).max().orElse(0);
        int width = splitting.always() ? splitting.fields().size() : last + 1;
        int marked = columns.where(c -> columns.at(c).holdsOnlyMarkers()).max().orElse(0);
        int most = counted
                ? Math.max(width, marked + 1)
                : splitting.delimiter() == ',' && columns.headerWidth() > 0 ? columns.headerWidth() : Integer.MAX_VALUE;
        List<String> labels = matrix == null ? columns.labels(Arrays.stream(indices)) : List.of(matrix.label());
        return new ValueCells(indices, flags, labels, counted ? width : 0, most, null);
    }

    /** These first cells under a later header. Values and flags may move. Everything else that is read must stay in its place. */
    ValueCells under(Cells header, Recipe recipe) {
        Columns columns = recipe.columns();
        List<String> headings = header.texts();
        UnaryOperator<String> quantity =
                recipe.known().find(Quirk.QUANTITY_OF_HEADING).orElse(Words::fold);
        List<String> quantities = Lists.map(headings, quantity);
        IntPredicate stays = c -> quantity.apply(header.text(c)).equals(quantity.apply(columns.heading(c)));
        IntUnaryOperator place = c -> stays.test(c) ? c : quantities.indexOf(quantity.apply(columns.heading(c)));
        IntStream lost = Arrays.stream(indices).filter(c -> place.applyAsInt(c) < 0);
        IntStream times =
                recipe.time() == null ? IntStream.empty() : recipe.time().all();
        IntStream keys = IntStream.concat(IntStream.of(recipe.site()), recipe.companionColumns());
        IntStream moved = IntStream.concat(times, keys).filter(c -> c >= 0 && !stays.test(c));
        List<String> absent = columns.labels(IntStream.concat(lost, moved));
        if (!absent.isEmpty()) {
            String cause = "a new header has other columns in place of " + Problem.list(absent)
                    + ". Split the file there, and send each part alone.";
            return new ValueCells(indices, flags, labels, fewest, most, Problem.unreadable(header.line(), cause));
        }
        int[] now = Arrays.stream(indices).map(place).toArray();
        List<String> named = new ArrayList<>(labels);
        for (int k = 0; k < named.size() && recipe.matrix() == null; k++) {
            if (now[k] < headings.size() && !headings.get(now[k]).equalsIgnoreCase(columns.heading(indices[k]))) {
                named.set(k, headings.get(now[k]));
            }
        }
        FlagCell[][] flagsNow = Arrays.stream(flags)
                .map(cells -> Arrays.stream(cells)
                        .map(flag -> new FlagCell(place.applyAsInt(flag.cell()), flag.convention()))
                        .filter(flag -> flag.cell() >= 0)
                        .toArray(FlagCell[]::new))
                .toArray(FlagCell[][]::new);
        boolean same = headings.size() == columns.headerWidth() && Arrays.equals(now, indices);
        int width = fewest == 0
                ? headings.size()
                : Math.max(Arrays.stream(now).max().orElse(0) + 1, fewest + headings.size() - columns.headerWidth());
        int fewestNow = same || fewest == 0 ? fewest : width;
        int mostNow = same || most == Integer.MAX_VALUE ? most : width;
        return new ValueCells(now, flagsNow, named, fewestNow, mostNow, null);
    }

    /** Catches a cell that has landed in the wrong column. */
    @Nullable
    Problem checkWidth(Cells row, boolean commas) {
        if (row.size() < fewest) {
            return indices[0] >= row.size()
                    ? null
                    : Problem.unreadable(
                            row.line(),
                            "it has " + Figures.count(row.size(), "cell") + " where others have " + fewest
                                    + ", and spaces do not show which is absent. Write a marker such as NA for each missing value.");
        }
        boolean spilt = row.text(most).matches("\\d[\\d.]*")
                || (commas && !row.isEmpty(most) && row.text(most - 1).matches("\\d+") && indices[0] < most - 1);
        return spilt
                ? Problem.unreadable(
                        row.line(),
                        "it has " + row.size() + " cells where " + most + " are expected."
                                + " If the delimiter stands within a number, quote the number or part the cells with semicolons.")
                : null;
    }
}
