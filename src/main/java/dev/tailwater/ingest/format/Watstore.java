package dev.tailwater.ingest.format;

import dev.tailwater.ingest.container.Unpacked;
import dev.tailwater.ingest.layout.Sheet;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.ingest.table.TableReader;
import dev.tailwater.ingest.text.Cells;
import dev.tailwater.ingest.text.Rows;
import dev.tailwater.ingest.text.StoredCells;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * USGS annual peaks as WATSTORE cards, which is how PeakFQ's users keep them. The first column names the card, the next fifteen the station, and a card 3 holds a peak. The peaks are handed on under the headings of the same data in RDB.
 */
final class Watstore {
    private static final Pattern OTHER_CARD = Pattern.compile("([ZHNYI24] ?\\w.*|\\*.*)?");
    private static final Pattern PEAK_CARD = Pattern.compile(
            "3(?<site> ?\\w[\\w ]{13,14}?)(?<=^.{16})(?<year>\\d{4})(?<month>[ \\d]{2})(?<day>[ \\d]{2})(?<flow>[ \\d.-]{7})(?<codes>.{12}).*");
    private static final Pattern CODE = Pattern.compile("B[dm]|\\w");
    private static final List<String> HEADINGS = List.of("site_no", "peak_dt", "peak_va", "peak_cd");
    private static final int WIDTH = 43;

    private Watstore() {}

    /** By a peak card that only other cards come before. */
    static boolean recognises(Unpacked file) {
        return file.start()
                .lines()
                .map(String::strip)
                .filter(line -> !OTHER_CARD.matcher(line).matches())
                .findFirst()
                .filter(line -> peakCard(line).matches())
                .isPresent();
    }

    private static Matcher peakCard(String line) {
        return PEAK_CARD.matcher(line + " ".repeat(Math.max(0, WIDTH - line.length())));
    }

    static SiteSource read(Unpacked file, ReadOptions options, Budget budget) throws IOException {
        Sheet.Opener<Cells> cells = () -> {
            Rows lines = new Rows(file.open(), Rows.NONE);
            return new StoredCells(row -> nextPeak(lines, row), lines);
        };
        return TableReader.read(new Sheet.Stored(cells, HEADINGS, -1), null, options, budget);
    }

    private static boolean nextPeak(Rows lines, StoredCells row) throws IOException {
        while (lines.nextLine(OutputStream.nullOutputStream())) {
            String line = lines.text(0);
            Matcher card = peakCard(line);
            if (card.matches()) {
                row.begin(lines.line());
                row.putText(0, card.group("site").strip());
                String monthAndDay = card.group("month") + "-" + card.group("day");
                Stream<String> codes =
                        CODE.matcher(card.group("codes")).results().map(MatchResult::group);
                row.putText(1, card.group("year") + "-" + monthAndDay.replace(' ', '0'));
                row.putText(2, card.group("flow"));
                row.putText(3, codes.collect(Collectors.joining(",")));
                return true;
            }
            if (!OTHER_CARD.matcher(line).matches()) {
                throw Problem.unreadable(
                        lines.line(),
                        Problem.quote(line)
                                + " is not a WATSTORE card. A peak's has 3 in column 1, its date in columns 17 to 24 and its discharge in 25 to 31.");
            }
        }
        return false;
    }
}
