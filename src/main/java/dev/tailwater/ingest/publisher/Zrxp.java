package dev.tailwater.ingest.publisher;

import dev.tailwater.ingest.layout.Frame;
import dev.tailwater.ingest.layout.TimeColumns;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One block of Kisters' ZRXP: lines of keys with their values, then rows whose statuses and remarks may be left out.
 *
 * @param header the block's lines that start with a comment mark
 * @param heading what the column of values is to be called
 */
public record Zrxp(String header, String heading) {
    private static final Pattern FIELDS = Pattern.compile("\\|\\*\\||;\\*;|(?m)^#+|\n");

    /** Whether a line is one of a header's. */
    public static boolean isHeader(String line) {
        return line.startsWith("#") && (line.contains("|*|") || line.contains(";*;"));
    }

    /** The value of a key, or an empty text. */
    public String field(String key) {
        return FIELDS.splitAsStream(header)
                .map(String::strip)
                .filter(field -> field.startsWith(key))
                .map(field -> field.substring(key.length()).strip())
                .filter(value -> !value.equals("*"))
                .findFirst()
                .orElse("");
    }

    public Publisher publisher() {
        String layout = field("LAYOUT").replaceAll("[() ]", "").toLowerCase(Locale.ROOT);
        List<String> names = Stream.of((layout.isEmpty() ? "timestamp,value" : layout).split(",", 50))
                .map(name -> name.equals("value") ? heading : name)
                .toList();
        Frame frame = new Frame(1, null, names);
        return Publisher.byLines("ZRXP", lines -> Optional.of(frame), (recipe, columns) -> {
            int time = columns.find("timestamp");
            recipe.value(names.indexOf(heading), field("CUNIT"))
                    .set(Quirk.TIME, time < 0 ? null : TimeColumns.dateOnly(time))
                    .set(Quirk.RAGGED_ROWS, true)
                    .set(Quirk.MARKERS, Publisher.markersIn(field("RINVAL").isEmpty() ? "-777" : field("RINVAL")));
        });
    }
}
