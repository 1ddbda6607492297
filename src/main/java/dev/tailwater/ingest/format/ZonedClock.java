package dev.tailwater.ingest.format;

import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.series.Times;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.Collectors;

/**
 * Puts times that are stored in UTC on the clock of their column's zone, as they would stand in a text.
 *
 * @param local from seconds in UTC
 */
record ZonedClock(LongUnaryOperator local, List<String> notes) {
    private static final int QUARTER_HOUR = 900;

    /**
     * By the column's first rows. Dates, which share their time of day, go by the wall clock. Other times go by the
     * zone's standard offset, so that no hour repeats. Midnights of UTC are dates already, and stay.
     */
    static ZonedClock of(String column, String zone, StoredCells first) throws IOException {
        List<Long> times = new ArrayList<>();
        while (times.size() < Sheet.HEAD_ROWS && first.next()) {
            if (first.isTime(0) && Math.abs(first.stored(0)) < 1e12) {
                times.add((long) first.stored(0));
            }
        }
        if (times.stream().allMatch(time -> time % Times.DAY == 0)) {
            return new ZonedClock(time -> time, List.of());
        }
        String ofColumn = "The times of " + Problem.quote(column);
        ZoneRules rules;
        try {
            rules = ZoneId.of(zone.replaceFirst("^dateutil/(.*zoneinfo/)?", "")).getRules();
        } catch (DateTimeException unknown) {
            return new ZonedClock(
                    time -> time,
                    List.of(ofColumn + " were read in UTC, since their zone " + Problem.quote(zone)
                            + " is not known."));
        }
        LongUnaryOperator wall =
                time -> time + rules.getOffset(Instant.ofEpochSecond(time)).getTotalSeconds();
        // A day that begins by putting the clocks forward has no midnight.
        Collection<Long> sharing = times.stream()
                .collect(Collectors.groupingBy(
                        time -> Math.floorMod(wall.applyAsLong(time), Times.DAY), Collectors.counting()))
                .values();
        boolean dates = Collections.max(sharing) >= 0.9 * times.size();
        int standard = rules.getStandardOffset(Instant.ofEpochSecond(Collections.max(times)))
                .getTotalSeconds();
        int offset = QUARTER_HOUR * Math.round((float) standard / QUARTER_HOUR);
        if (offset == 0 && (!dates || rules.isFixedOffset())) {
            return new ZonedClock(time -> time, List.of());
        }
        String note = ofColumn + " were put on the " + (dates ? "clock" : "standard time") + " of their zone, "
                + Problem.quote(zone) + ".";
        return new ZonedClock(dates ? wall : time -> time + offset, List.of(note));
    }
}
