package dev.tailwater.ingest.text;

import java.util.List;

/**
 * How lines are cut into cells.
 *
 * @param fields where the columns of aligned text stand; empty for any other
 * @param always whether every line is cut by them, or only one that has too few words to fill them
 */
public record Splitting(char delimiter, List<Field> fields, boolean always) {
    /**
     * A column's bytes in a line, from 0.
     *
     * @param spaced whether its cells are known to have spaces in them
     */
    public record Field(int from, int to, boolean spaced) {
        /** How many bytes it shares with a word. If none, minus their distance. */
        public int overlap(int start, int end) {
            return Math.min(to, end) - Math.max(from, start);
        }
    }

    public static Splitting by(char delimiter) {
        return new Splitting(delimiter, List.of(), false);
    }

    public boolean isBySpaces() {
        return delimiter == Rows.SPACES || delimiter == Rows.NO_BREAK;
    }

    /** Whether words are told apart by their count, and not by where they stand. */
    public boolean isByWords() {
        return isBySpaces() && !always;
    }

    /** The field that a word belongs to, looking from one on. One more than the last is for words beyond them all. */
    public int fieldOf(int start, int end, int first) {
        int field = first;
        while (field + 1 < fields.size()
                && fields.get(field + 1).overlap(start, end) > fields.get(field).overlap(start, end)) {
            field++;
        }
        return field >= fields.size() || start > fields.get(fields.size() - 1).to() ? fields.size() : field;
    }
}
