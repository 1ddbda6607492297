package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Columns;
import dev.tailwater.ingest.layout.Frame;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** CAMELS (US) streamflow: gauge number, year, month, day, discharge and flag, without a header. */
final class Camels implements Agency {
    private static final Pattern ROW =
            Pattern.compile("\\d{7,15}\\s+\\d{4}\\s+\\d\\d?\\s+\\d\\d?\\s+-?[\\d.]+(\\s+[A-Za-z][:\\w<>]*)?");

    @Override
    public String name() {
        return "CAMELS";
    }

    @Override
    public Optional<Frame> frame(List<String> lines) {
        return lines.stream()
                .filter(line -> !line.isEmpty())
                .findFirst()
                .filter(ROW.asMatchPredicate())
                .map(line -> new Frame(1, null, List.of("gauge", "year", "month", "day", "discharge", "flag")));
    }

    @Override
    public String unit(Columns columns, int column) {
        return "ft3/s";
    }
}
