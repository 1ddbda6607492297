package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Lines up the header of a space-separated file with its columns, where a name or a time has a space in it. */
final class SpacedHeader {
    private SpacedHeader() {}

    /** A row of units that has nothing under the time stands under the other columns. */
    static List<String> alignUnits(List<String> units, List<String> names) {
        int lacking = names.size() - units.size();
        boolean underValues = lacking > 0
                && !units.isEmpty()
                && names.subList(0, lacking).stream()
                        .allMatch(name -> ColumnRole.of(name).namesTime());
        return underValues ? Lists.concat(Collections.nCopies(lacking, ""), units) : units;
    }

    static List<String> align(List<String> words, String line, List<Row> data) {
        Row widest = Collections.max(data, Comparator.comparingInt(Row::size));
        int width = widest.size();
        int date = widest.kinds().indexOf(Kind.DATE);
        boolean clock = date >= 0 && widest.kind(date + 1) == Kind.CLOCK;
        List<String> withUnits = new ArrayList<>();
        for (String word : words) {
            if (!withUnits.isEmpty() && (word.startsWith("(") || word.startsWith("["))) {
                withUnits.add(withUnits.remove(withUnits.size() - 1) + " " + word);
            } else {
                withUnits.add(word);
            }
        }
        List<String> spacedWidely = List.of(line.replaceFirst("^#+\\s*", "").split("\\s{2,}|\t"));
        for (List<String> names : List.of(withUnits, spacedWidely)) {
            boolean namesClock = date + 1 < names.size()
                    && !ColumnRole.of(names.get(date + 1)).mayBeMeasured();
            if (clock && !namesClock && date < names.size()) {
                List<String> padded = new ArrayList<>(names);
                padded.add(date + 1, "");
                if (padded.size() == width) {
                    return padded;
                }
            } else if (names.size() == width) {
                return names;
            }
        }
        int lastFigure = data.stream()
                .mapToInt(row -> row.kinds().lastIndexOf(Kind.NUMBER))
                .max()
                .orElse(0);
        if (!clock
                && withUnits.size() == lastFigure + 1
                && data.stream().anyMatch(row -> row.size() == withUnits.size())) {
            // Some rows end in a remark.
            return withUnits;
        }
        if (withUnits.size() > width && width == (clock ? 3 : 2)) {
            String last = String.join(" ", withUnits.subList(1, withUnits.size()));
            return clock ? List.of(withUnits.get(0), "", last) : List.of(withUnits.get(0), last);
        }
        // Names that cannot be matched to columns would mislead; the columns keep their numbers.
        return List.of();
    }
}
