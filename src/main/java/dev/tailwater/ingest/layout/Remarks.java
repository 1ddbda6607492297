package dev.tailwater.ingest.layout;

import java.util.regex.Pattern;

/** Finds the end of a long run of prose above a file's data, whose numbers would otherwise outvote the data's. */
final class Remarks {
    /** Fewer lines than this are a minority among the first rows. */
    private static final int MANY = 40;

    private static final int ROWS_OF_DATA = 5;
    private static final int LINES_OF_HEADER = 4;
    private static final Pattern TWO_WORDS = Pattern.compile("\\b\\p{Ll}{2,}+[,.:;]? \\p{Ll}{2,}");
    private static final Pattern CELL_OF_FIGURES =
            Pattern.compile("^\\W*+\\d|[,;\\t|]\"?[-+]?\\d[-\\d.:/T ]*+\"?(?:[,;\\t|]|$)");

    private int prose;
    private int rows;
    private int firstRow;

    /** Takes the next line that has a digit and is no comment, and says whether it is a remark above the data. */
    boolean add(int line, String text) {
        if (rows >= ROWS_OF_DATA) {
            return false;
        }
        if (TWO_WORDS.matcher(text).find() && !CELL_OF_FIGURES.matcher(text).find()) {
            prose++;
            rows = 0;
            return true;
        }
        firstRow = rows++ == 0 ? line : firstRow;
        return false;
    }

    /** The first line, from 1, that can be a header or data. */
    int end() {
        return prose >= MANY && rows >= ROWS_OF_DATA ? Math.max(1, firstRow - LINES_OF_HEADER) : 1;
    }

    /** Whether prose was met and no data after it, so that the prose may be the data. */
    boolean isEndless() {
        return prose > 0 && rows < ROWS_OF_DATA;
    }
}
