package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.layout.FirstRows.Row;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.MarkedNumber;
import dev.tailwater.ingest.text.NumberReader;
import dev.tailwater.ingest.text.Words;
import dev.tailwater.problem.Problem;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns of a file: their headings, and what the first rows hold in them. Columns are numbered from 0. */
public final class Columns {
    private static final Pattern PADDED_CLOCK = Pattern.compile("([01]\\d|2[0-3])[0-5]\\d");

    private final Header header;
    private final List<String> names;
    private final List<Row> sample;
    private final Preamble preamble;
    private final int statedTime;
    private final @Nullable Kind[] kinds;
    private final int count;
    private final List<ColumnRole> roles;
    private final Map<String, Integer> byKey = new HashMap<>();

    Columns(Header header, List<Row> sample, int statedTime, Preamble preamble) {
        this.header = header;
        this.names = header.names();
        this.sample = sample;
        this.statedTime = statedTime;
        this.preamble = preamble;
        this.count = Math.max(
                names.size(),
                sample.stream().mapToInt(row -> row.cells().size()).max().orElse(0));
        this.kinds = new Kind[count];
        this.roles = IntStream.range(0, count).mapToObj(this::roleOf).toList();
        for (int c = names.size() - 1; c >= 0; c--) {
            byKey.put(Words.key(names.get(c)), c);
        }
    }

    private ColumnRole roleOf(int column) {
        ColumnRole own = ColumnRole.of(Header.at(header.lower(), column));
        return column == statedTime ? ColumnRole.TIME : own != ColumnRole.OTHER ? own : ColumnRole.of(heading(column));
    }

    public Preamble preamble() {
        return preamble;
    }

    List<Row> sample() {
        return sample;
    }

    /** The column that the format says is the time, or -1. */
    int statedTime() {
        return statedTime;
    }

    /** The heading without any part that it shares with its neighbours. */
    String ownHeading(int column) {
        String lower = Header.at(header.lower(), column);
        return lower.isEmpty() ? heading(column) : lower;
    }

    public IntStream all() {
        return IntStream.range(0, count);
    }

    /** How many cells the file's own header has; 0 if it has none. */
    public int headerWidth() {
        return header.found() ? names.size() : 0;
    }

    public boolean areNamed() {
        return !names.isEmpty();
    }

    /** Empty if the column has none. */
    public String heading(int column) {
        return column < names.size() ? names.get(column) : "";
    }

    /** Whether the heading is one that pandas makes up for a level of an index that has no name. */
    boolean isIndexLevel(int column) {
        return Words.key(heading(column)).matches("(indexlevel|unnamed|level)\\d");
    }

    /** The text that {@link #select} takes for this column: its heading if that is unique, and otherwise its number. */
    public String label(int column) {
        String heading = heading(column);
        return !heading.isEmpty() && heading.length() <= 200 && names.indexOf(heading) == names.lastIndexOf(heading)
                ? heading
                : String.valueOf(column + 1);
    }

    public ColumnRole role(int column) {
        return roles.get(column);
    }

    /** The first column whose heading, without case, punctuation or unit, is one of these; -1 if none. */
    public int find(String... keys) {
        return Arrays.stream(keys)
                .map(byKey::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(-1);
    }

    public boolean have(String... keys) {
        return Arrays.stream(keys).allMatch(byKey::containsKey);
    }

    /** The column that an option names, by heading or by number. */
    public int select(String option, String wanted) {
        String text = wanted.strip();
        List<IntPredicate> tests = List.of(
                c -> heading(c).equals(text),
                c -> heading(c).equalsIgnoreCase(text),
                c -> String.valueOf(c + 1).equals(text),
                c -> !Words.fold(text).isEmpty() && Words.fold(heading(c)).equals(Words.fold(text)),
                c -> !Words.fold(text).isEmpty() && Words.key(heading(c)).equals(Words.fold(text)),
                c -> !text.isEmpty() && Header.at(header.lower(), c).equalsIgnoreCase(text),
                c -> !text.isEmpty()
                        && Header.at(header.upper(), c).equalsIgnoreCase(text)
                        && (c == 0 || !Header.at(header.upper(), c - 1).equalsIgnoreCase(text)),
                c -> !text.isEmpty()
                        && Stream.of(heading(c).split("/", 2))
                                .anyMatch(side -> side.strip().equalsIgnoreCase(text))
                        && role(c) != ColumnRole.OTHER);
        for (IntPredicate test : tests) {
            int[] matches = all().filter(test).toArray();
            if (matches.length == 1) {
                return matches[0];
            }
            if (matches.length > 1) {
                throw Problem.ambiguous(
                        "Several columns are headed " + Problem.quote(text) + ".",
                        option,
                        labels(Arrays.stream(matches)));
            }
        }
        throw Problem.invalid(
                option,
                "The file has no column " + Problem.quote(text) + ". Set " + option + " to one of "
                        + Problem.list(labels(all())) + ".");
    }

    public List<String> labels(IntStream columns) {
        return columns.mapToObj(this::label).toList();
    }

    /** Empty if the header has no row of units. */
    String unitCell(int column) {
        return Header.at(header.units(), column);
    }

    /** The unit in the heading's brackets, or in the row of units. */
    public Optional<String> unit(int column) {
        String below = unitCell(column);
        return Words.unitIn(heading(column))
                .or(() -> Words.unitIn(below))
                .or(() -> Optional.of(below).filter(Words::isUnit));
    }

    /** The kind of most of the cells that are not missing; {@code MISSING} if all are. */
    public Kind kind(int column) {
        if (column >= count) {
            return Kind.MISSING;
        }
        Kind known = kinds[column];
        if (known == null) {
            known = commonest(column);
            kinds[column] = known;
        }
        return known;
    }

    private Kind commonest(int column) {
        Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
        sample.stream()
                .map(row -> row.kind(column))
                .filter(kind -> kind != Kind.MISSING)
                .forEach(kind -> counts.merge(kind, 1, Integer::sum));
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(Kind.MISSING);
    }

    public boolean hasAny(int column, Kind kind) {
        return sample.stream().anyMatch(row -> row.kind(column) == kind);
    }

    /** The cells of the first rows that are of the column's usual kind. */
    public List<String> cells(int column) {
        Kind usual = kind(column);
        return sample.stream()
                .filter(row -> row.kind(column) == usual)
                .map(row -> row.cell(column))
                .toList();
    }

    public int sampleSize() {
        return sample.size();
    }

    /** The numbers of the first rows; none unless the column is mostly numbers. */
    public double[] numbers(int column) {
        NumberReader reader = NumberReader.lenient();
        return kind(column) == Kind.NUMBER
                ? cells(column).stream()
                        .mapToDouble(cell -> number(cell, reader))
                        .toArray()
                : new double[0];
    }

    /** The number in each of the first rows; NaN where a row has none. */
    public double[] byRow(int column) {
        NumberReader reader = NumberReader.lenient();
        return sample.stream()
                .mapToDouble(row -> row.kind(column) == Kind.NUMBER ? number(row.cell(column), reader) : Double.NaN)
                .toArray();
    }

    private static double number(String cell, NumberReader reader) {
        double number = reader.read(cell);
        return number != NumberReader.TEXT
                ? number
                : MarkedNumber.of(cell).map(marked -> reader.read(marked.figure())).orElse(Double.NaN);
    }

    /** Whether neighbouring rows often share the column's cell, so that a finer part must tell them apart. */
    public boolean repeats(int column) {
        List<String> cells = cells(column);
        return 3
                        * IntStream.range(1, cells.size())
                                .filter(i -> cells.get(i).equals(cells.get(i - 1)))
                                .count()
                > cells.size();
    }

    /** Whether a column has no name and only repeats the one before it, as merged cells do. */
    public boolean isCopy(int column) {
        return column > 0
                && header.found()
                && heading(column).isEmpty()
                && sample.stream().allMatch(row -> row.cell(column).equals(row.cell(column - 1)));
    }

    /** A reader that has seen every number of the first rows. */
    public NumberReader readAllNumbers() {
        NumberReader reader = NumberReader.lenient();
        all().filter(c -> kind(c) == Kind.NUMBER).forEach(c -> cells(c).forEach(reader::read));
        return reader;
    }

    /** Whether the column holds whole numbers, of which nine in ten lie within a range. */
    public boolean holdsWhole(int column, double min, double max) {
        double[] numbers = column < count ? numbers(column) : new double[0];
        return numbers.length > 0
                && Arrays.stream(numbers)
                                .filter(x -> x >= min && x <= max && x == Math.rint(x))
                                .count()
                        >= 0.9 * numbers.length;
    }

    /** Whether thirty different cells or more are all clocks of four digits, from morning to evening. */
    public boolean holdsPaddedClocks(int column) {
        List<String> cells = cells(column);
        return cells.stream().allMatch(PADDED_CLOCK.asMatchPredicate())
                && cells.stream().distinct().count() >= 30
                && cells.stream().anyMatch(cell -> cell.startsWith("0"))
                && cells.stream().anyMatch(cell -> cell.startsWith("2"));
    }

    /** Whether the column has another whole number in each row, as an index has after rows were dropped or sorted. */
    public boolean labelsRows(int column) {
        double[] numbers = numbers(column);
        return holdsWhole(column, 0, 1e9) && Arrays.stream(numbers).distinct().count() == numbers.length;
    }

    /** Whether the column merely counts the rows. */
    public boolean countsRows(int column) {
        double[] numbers = numbers(column);
        return numbers.length > 2
                && numbers[0] <= 1
                && IntStream.range(0, numbers.length).allMatch(i -> numbers[i] == numbers[0] + i);
    }
}
