package dev.tailwater.ingest.layout;

import java.util.regex.Pattern;

/** The headings that pandas and R make up where a column has no name, without case or punctuation. */
final class IndexHeadings {
    /** Of the labels of the rows. */
    static final String OF_ROWS = "index|indexlevel\\d|unnamed\\d+|row";
    /** Of one level of an index that has several. */
    static final Pattern OF_LEVEL = Pattern.compile("(indexlevel|unnamed|level)\\d");
    /** What stands before the number of a numbered column. */
    static final Pattern BEFORE_NUMBER = Pattern.compile("|v|x|c|col|column|var|unnamed");

    private IndexHeadings() {}
}
