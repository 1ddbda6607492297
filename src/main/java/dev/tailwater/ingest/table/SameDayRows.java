package dev.tailwater.ingest.table;

import dev.tailwater.ingest.layout.TimeReader;
import dev.tailwater.ingest.text.NumberReader;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.stats.series.Times;
import dev.tailwater.stats.series.Values;

/**
 * The commonest long record has an ISO stamp and a number on each line. This reads on through the rest of a day straight
 * from the bytes, and leaves any line that differs from that pattern to the general reader.
 */
record SameDayRows(TimeReader times, NumberReader numbers, byte delimiter) {
    /** Adds at most so many of the lines after the current row, which has been read. */
    void readOn(Rows rows, SiteRows siteRows, int most) {
        int length = rows.end(0, rows.start(0)) - rows.start(0);
        if (length != 16 && length != 19) {
            return;
        }
        byte[] bytes = rows.bytes();
        Times stamps = siteRows.times();
        Values values = siteRows.values(0);
        int whole = rows.wholeEnd();
        int at = rows.nextStart();
        int lines = 0;
        for (; lines < most && at + length < whole && bytes[at + length] == delimiter; lines++) {
            long time = times.onSameDay(bytes, at, length);
            if (time == TimeReader.NONE) {
                break;
            }
            int start = at + length + 1;
            int end = start;
            while (bytes[end] >= ',' && bytes[end] != delimiter) {
                end++;
            }
            if (end == start || (bytes[end] != '\n' && bytes[end] != '\r')) {
                break;
            }
            double value = end == start + 1 && bytes[start] == '0' ? 0 : numbers.readPlain(bytes, start, end);
            if (value == NumberReader.TEXT) {
                break;
            }
            stamps.add(time);
            values.add(value);
            at = end + (bytes[end] == '\r' && end + 1 < whole && bytes[end + 1] == '\n' ? 2 : 1);
        }
        if (lines > 0) {
            rows.passOver(lines, at);
        }
    }
}
