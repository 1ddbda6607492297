package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Kind;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.ingest.text.Splitting;
import dev.tailwater.ingest.text.Splitting.Field;
import dev.tailwater.ingest.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the fields of fixed-width text, in which a cell may be blank or have spaces in it. */
final class AlignedFields {
    private static final Pattern WORD = Pattern.compile("\\S+");
    private static final Pattern PHRASE = Pattern.compile("\\S++(?: \\S++)*+");
    private static final Pattern STARS = Pattern.compile("\\*{3,}");
    private static final int WIDEST = 4000;

    private AlignedFields() {}

    /**
     * Fields that hold for every line where words alone would land in the wrong columns, and else for short lines only.
     *
     * @param padded the file's first lines
     * @param byWords its layout with a cell for each word
     */
    static Splitting of(List<String> padded, Layout byWords) {
        // A line of prose under the data may hold a figure too.
        Columns columns = byWords.columns();
        List<Row> sample =
                Lists.where(columns.sample(), row -> row.kind(0) != Kind.TEXT || columns.kind(0) == Kind.TEXT);
        List<String> lines = Lists.map(sample, row -> withoutStars(Header.at(padded, row.line() - 1)));
        if (lines.stream().anyMatch(line -> line.length() > WIDEST || line.contains("\t") || line.contains("\""))) {
            return byWords.splitting();
        }
        int first = sample.get(0).line() - 1;
        List<String> above = padded.subList(Math.max(0, first - 3), Math.min(first, padded.size()));
        Optional<Splitting> ruled = above.stream()
                .filter(line -> Words.isRule(List.of(line)) && line.strip().contains(" "))
                .findFirst()
                .flatMap(rule -> fit(spans(WORD, rule), lines))
                .filter(Splitting::always);
        if (ruled.isPresent() || lines.size() < 3 || !lines.stream().allMatch(line -> line.contains("  "))) {
            return ruled.orElse(byWords.splitting());
        }

        List<Field> words = spans(WORD, overlay(lines));
        boolean ragged =
                sample.stream().map(AlignedFields::lastFigure).distinct().count() > 1;
        List<String> headers = Lists.where(above, AlignedFields::marksHeader);
        String header = headers.isEmpty() ? "" : headers.get(headers.size() - 1);
        IntPredicate holdsTimes =
                c -> columns.role(c).marksHeader() && columns.kind(c).isFigure();
        boolean headed = !header.isEmpty() && byWords.frame().names().isEmpty();
        boolean shifted = headed && columns.kind(0) == Kind.TEXT && !columns.any(holdsTimes);
        return fit(ragged || shifted ? withHeadings(joinNames(words, lines), header) : words, lines)
                .map(found -> new Splitting(Rows.SPACES, found.fields(), ragged || shifted))
                .filter(found -> found.always() || found.fields().size() == columns.width())
                .orElse(byWords.splitting());
    }

    private static String withoutStars(String line) {
        return STARS.matcher(line).replaceAll(stars -> " ".repeat(stars.group().length()));
    }

    private static boolean marksHeader(String line) {
        return WORD.matcher(line)
                .results()
                .map(word -> ColumnRole.of(word.group()))
                .anyMatch(ColumnRole::marksHeader);
    }

    private static int lastFigure(Row row) {
        return row.columnsOf(kind -> kind != Kind.TEXT).max().orElse(0);
    }

    /** A line that is blank only where all of them are. */
    private static String overlay(List<String> lines) {
        int width = lines.stream().mapToInt(String::length).max().orElse(0);
        char[] used = " ".repeat(width).toCharArray();
        for (String line : lines) {
            IntStream.range(0, line.length()).filter(i -> line.charAt(i) != ' ').forEach(i -> used[i] = 'x');
        }
        return new String(used);
    }

    private static List<Field> spans(Pattern pattern, String line) {
        return pattern.matcher(line)
                .results()
                .map(found -> new Field(found.start(), found.end(), false))
                .toList();
    }

    private static Stream<String> cells(Field field, List<String> lines) {
        return lines.stream()
                .map(line -> line.substring(Math.min(field.from(), line.length()), Math.min(field.to(), line.length()))
                        .strip());
    }

    /** Words of a name are one space apart, and are no figures unless they never change. */
    private static List<Field> joinNames(List<Field> words, List<String> lines) {
        List<Field> fields = new ArrayList<>();
        boolean inName = false;
        for (Field word : words) {
            boolean text = cells(word, lines).noneMatch(cell -> Kind.of(cell).isFigure());
            if (inName
                    && word.from() == fields.get(fields.size() - 1).to() + 1
                    && (text || cells(word, lines).distinct().count() == 1)) {
                fields.add(new Field(fields.remove(fields.size() - 1).from(), word.to(), true));
            } else {
                fields.add(word);
                inName = text;
            }
        }
        return fields;
    }

    /** Widens each field to a heading that stands over it alone, and adds one for a heading that stands over none. */
    private static List<Field> withHeadings(List<Field> found, String header) {
        List<Field> fields = new ArrayList<>(found);
        for (Field heading : spans(PHRASE, header.replace('#', ' '))) {
            List<Field> under = Lists.where(fields, field -> field.overlap(heading.from(), heading.to()) > 0);
            if (under.size() < 2) {
                Field field = under.isEmpty() ? heading : under.get(0);
                fields.remove(field);
                fields.add(
                        new Field(Math.min(field.from(), heading.from()), Math.max(field.to(), heading.to()), false));
            }
        }
        fields.sort(Comparator.comparingInt(Field::from));
        return fields;
    }

    /** Empty if a field would hold two figures. It holds always if one is blank or has a space other than before a clock. */
    private static Optional<Splitting> fit(List<Field> fields, List<String> lines) {
        if (fields.size() < 2) {
            return Optional.empty();
        }
        Splitting splitting = new Splitting(Rows.SPACES, fields, false);
        BitSet spaced = new BitSet();
        boolean uneven = false;
        for (String line : lines) {
            int field = -1;
            int filled = 0;
            String opening = "";
            for (MatchResult word : WORD.matcher(line).results().toList()) {
                int next = splitting.fieldOf(word.start(), word.end(), Math.max(0, field));
                if (next > field) {
                    field = next;
                    opening = word.group();
                    filled++;
                } else if (Kind.of(opening) == Kind.TEXT || Kind.of(word.group()) == Kind.CLOCK) {
                    spaced.set(field);
                    uneven |= Kind.of(opening) == Kind.TEXT;
                } else {
                    return Optional.empty();
                }
            }
            uneven |= filled < fields.size();
        }
        List<Field> known = IntStream.range(0, fields.size())
                .mapToObj(f -> new Field(fields.get(f).from(), fields.get(f).to(), spaced.get(f)))
                .toList();
        return Optional.of(new Splitting(Rows.SPACES, known, uneven));
    }
}
