package dev.tailwater.ingest.format;

import dev.tailwater.ingest.layout.ColumnRole;
import dev.tailwater.ingest.layout.MatrixHeadings;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One year of a yearbook: days down, months across, and the year only in the title.
 *
 * @param year the first of two, if the title names both of months that cross New Year
 * @param title the lines above the months
 * @param days the 31 rows, each of a day and its twelve cells
 */
record YearbookPage(int year, boolean spans, List<String> title, List<String> months, List<StoredCells> days) {
    static final int MONTHS = 12;

    private static final int DAYS = 31;
    private static final int LONGEST_TITLE = 40;
    private static final Set<ColumnRole> OVER_DAYS =
            EnumSet.of(ColumnRole.DAY, ColumnRole.TIME, ColumnRole.MONTH, ColumnRole.OTHER);
    private static final String YEAR = "(?<![\\d.,])((?:1[6-9]|2[01])\\d\\d)(?![.,]?\\d)";
    private static final Pattern ANY_YEAR = Pattern.compile(YEAR);
    private static final Pattern NAMED_YEAR =
            Pattern.compile("(?iu)(?:year|jahr|jaar|ann[eé]e|a[ñn]n?o|år|rok|godina)[\\s:=.]*+" + YEAR);
    private static final Pattern SPAN = Pattern.compile(YEAR + "(?:[/-](\\d\\d)(?!\\d)|\\D{1,30}" + YEAR + ")");
    private static final Pattern DAY = Pattern.compile("(\\d\\d?)\\.?");

    /**
     * The pages of a sheet, one under the other. There are none unless it begins with one that has a year.
     *
     * @param name that of the sheet, which may give the year
     * @param byWords whether spaces part the cells, so that a short row does not show which it lacks
     */
    static List<YearbookPage> allOf(Cells row, String name, boolean byWords, Budget budget) throws IOException {
        List<YearbookPage> pages = new ArrayList<>();
        List<String> title = new ArrayList<>();
        while (row.next() && (!pages.isEmpty() || row.line() < Sheet.HEAD_ROWS)) {
            budget.checkTime();
            List<String> cells = row.texts();
            int first = MatrixHeadings.firstOfMonths(cells);
            if (first < 1) {
                if (!pages.isEmpty() && title.size() > LONGEST_TITLE) {
                    throw Problem.unreadable(
                            row.line(),
                            "a long table or text follows the days of " + pages.get(pages.size() - 1).year
                                    + ". Delete it, or give it the months for its header.");
                }
                addToTitle(cells, title);
                continue;
            }
            int line = row.line();
            addToTitle(cells.subList(0, first), title);
            ColumnRole corner = ColumnRole.of(cells.get(first - 1));
            boolean hasYear =
                    !years(ANY_YEAR, Lists.concat(title, List.of(name))).isEmpty();
            if (pages.isEmpty() && !(hasYear && OVER_DAYS.contains(corner))) {
                return List.of();
            }
            List<String> months = cells.subList(first, first + MONTHS);
            List<StoredCells> days = days(row, first - 1, title, byWords, budget);
            if (days.size() == DAYS
                    && (!pages.isEmpty() || corner == ColumnRole.DAY || lacksThe30thOfFebruary(months, days))) {
                pages.add(
                        dated(title, name, pages.isEmpty() ? 0 : pages.get(pages.size() - 1).year, months, days, line));
            } else if (!days.isEmpty() && (!pages.isEmpty() || corner == ColumnRole.DAY)) {
                throw Problem.unreadable(
                        days.get(days.size() - 1).line(),
                        "day " + (days.size() + 1) + " does not follow day " + days.size()
                                + ". Give each year a row for each day from 1 to 31.");
            } else if (pages.isEmpty()) {
                return List.of();
            }
            if (!days.isEmpty()) {
                title.clear();
            }
        }
        return pages;
    }

    /** Rows that are only numbered may as well be years or ranks. */
    private static boolean lacksThe30thOfFebruary(List<String> months, List<StoredCells> days) {
        String cell = days.get(29).text(1 + Lists.indexOf(months, month -> MatrixHeadings.monthOf(month) == 2));
        return Kind.of(cell) != Kind.NUMBER || cell.matches("-?99+([.,]\\d+)?");
    }

    /** A row of monthly figures is none of the title. */
    private static void addToTitle(List<String> cells, List<String> title) {
        String line = String.join(" ", Lists.where(cells, cell -> !cell.isEmpty()));
        if (!line.isEmpty()) {
            title.add(
                    line.length() > 400 || Lists.count(cells, cell -> Kind.of(cell) == Kind.NUMBER) > MONTHS / 2
                            ? ""
                            : line);
        }
    }

    /** The rows for as long as the column counts from 1, with nothing before it that could be a year or a site. */
    private static List<StoredCells> days(Cells row, int column, List<String> title, boolean byWords, Budget budget)
            throws IOException {
        List<StoredCells> days = new ArrayList<>();
        for (int others = 0; days.size() < DAYS && others < 4 && row.next(); ) {
            Matcher day = DAY.matcher(row.text(column));
            if (!day.matches()) {
                others += row.texts().stream().anyMatch(Words::hasDigit) ? 1 : 0;
                // These may be the monthly figures that end one page, and then the title of the next.
                addToTitle(days.isEmpty() && title.size() <= LONGEST_TITLE ? row.texts() : List.of(), title);
                continue;
            }
            boolean alone = IntStream.range(0, column).allMatch(row::isEmpty);
            if (!alone || Integer.parseInt(day.group(1)) != days.size() + 1) {
                break;
            }
            if (byWords && row.size() <= column + MONTHS) {
                throw Problem.unreadable(
                        row.line(),
                        "it has fewer than 12 values, and spaces do not show which month is absent. Write a marker such as NA for each missing value.");
            }
            others = 0;
            days.add(copy(row, column, days.size() + 1, budget));
        }
        return days;
    }

    private static StoredCells copy(Cells row, int column, int day, Budget budget) {
        StoredCells copy = new StoredCells();
        copy.begin(row.line());
        copy.putNumber(0, day);
        for (int month = 1; month <= MONTHS; month++) {
            budget.reserve(80 + 2L * row.text(column + month).length());
            if (row instanceof StoredCells stored) {
                copy.copy(month, stored, column + month);
            } else {
                copy.putText(month, row.text(column + month));
            }
        }
        return copy;
    }

    /**
     * The page with the year of its title, or else of its sheet's name.
     *
     * @param before the year of the page above, which its last lines may repeat; or 0
     */
    private static YearbookPage dated(
            List<String> title, String name, int before, List<String> months, List<StoredCells> days, int line) {
        List<Integer> spans = MatrixHeadings.monthOf(months.get(0)) == 1 ? List.of() : spans(title, name);
        List<Integer> named = years(NAMED_YEAR, title);
        List<Integer> all = !spans.isEmpty() ? spans : named.isEmpty() ? years(ANY_YEAR, title) : named;
        List<Integer> ofSheet = before == 0 ? years(ANY_YEAR, List.of(name)) : List.of();
        List<Integer> years = all.isEmpty()
                ? ofSheet
                : all.size() == 1
                        ? all
                        : Lists.where(all, year -> year != before && (ofSheet.isEmpty() || ofSheet.contains(year)));
        if (years.size() != 1) {
            String said = all.isEmpty() ? "no single year" : "several years: " + Figures.some(all);
            throw Problem.unreadable(
                    line, "the title above these months names " + said + ". Mark the right one, as in year: 1995.");
        }
        return new YearbookPage(
                years.get(0), !spans.isEmpty(), Lists.where(title, text -> !text.isEmpty()), months, days);
    }

    private static List<Integer> years(Pattern pattern, List<String> lines) {
        return lines.stream()
                .flatMap(line -> pattern.matcher(line).results())
                .map(year -> Integer.valueOf(year.group(1)))
                .distinct()
                .toList();
    }

    /** The first year of each pair such as 1995/96, or October 1995 to September 1996. */
    private static List<Integer> spans(List<String> title, String name) {
        return Stream.concat(title.stream(), Stream.of(name))
                .flatMap(line -> SPAN.matcher(line).results())
                .filter(span -> (Integer.parseInt(span.group(1))
                                        + 1
                                        - Integer.parseInt(span.group(span.group(2) != null ? 2 : 3)))
                                % 100
                        == 0)
                .map(span -> Integer.valueOf(span.group(1)))
                .distinct()
                .toList();
    }

    /** The lines of the title without any year, which those of one record share. */
    List<String> subject() {
        return Lists.map(
                title,
                line -> ANY_YEAR.matcher(SPAN.matcher(line).replaceAll("")).replaceAll(""));
    }
}
