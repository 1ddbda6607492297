package dev.tailwater.ingest.agency;

import dev.tailwater.ingest.layout.Frame;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The UK National River Flow Archive's CSV: lines of section, key and value, then rows without a header. */
final class NrfaSeries implements Agency {
    private static final Pattern LAST_KEY = Pattern.compile("(?i)\"?data\"?[,;\t]\\s*\"?last\\b");

    @Override
    public String name() {
        return "NRFA time series";
    }

    @Override
    public Optional<Frame> frame(List<String> lines) {
        return Frame.after(lines, line -> LAST_KEY.matcher(line).lookingAt(), null, "date", "value", "flag");
    }
}
