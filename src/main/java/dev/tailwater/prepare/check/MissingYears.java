package dev.tailwater.prepare.check;

import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Warning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Whole years without a value, between the record's first value and its last. */
final class MissingYears implements RecordCheck {
    @Override
    public Optional<Warning> look(GaugeRecord record) {
        List<Integer> years = record.summary().absentYears();
        String count = Figures.count(years.size(), "year") + (years.size() == 1 ? " has" : " have");
        String message = count + " no value: " + inRanges(years) + ". The levels rest on the other years.";
        return years.isEmpty()
                ? Optional.empty()
                : Optional.of(Warning.Code.MISSING_YEARS.say(
                        message, "Check that none is absent because it was extreme, or dry."));
    }

    private static String inRanges(List<Integer> years) {
        List<String> ranges = new ArrayList<>();
        for (int from = 0, to = 0; from < years.size(); from = ++to) {
            while (to + 1 < years.size() && years.get(to + 1) == years.get(to) + 1) {
                to++;
            }
            ranges.add(years.get(from) + (to == from ? "" : (to == from + 1 ? ", " : " to ") + years.get(to)));
        }
        return Figures.some(ranges);
    }
}
