package dev.tailwater.functions.records;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Synthetic records as files, and the parts of a reply that say what is wrong with one. */
final class Typed {
    static final String QUICK = "method=lmoments&interval=none&diagnostics=false&returnPeriods=20&";
    static final LocalDate START = LocalDate.of(1981, 1, 1);

    private Typed() {}

    /** A row for each day from 1981. NaN has none. */
    static String days(String heading, double[] values) {
        return IntStream.range(0, values.length)
                .filter(day -> !Double.isNaN(values[day]))
                .mapToObj(day -> START.plusDays(day) + "," + values[day])
                .collect(Collectors.joining("\n", "date," + heading + "\n", "\n"));
    }

    static String years(String heading, double[] values) {
        return Synthetic.csv("year," + heading, values.length, i -> (1981 + i) + "," + values[i]);
    }

    /** Those of all the warnings with a code. */
    static String message(JsonNode result, String code) {
        return Calls.succeeded(result)
                .get("warnings")
                .valueStream()
                .filter(warning -> warning.get("code").asText().equals(code))
                .map(warning -> warning.get("message").asText())
                .collect(Collectors.joining("\n"));
    }

    /** Its code and its field. */
    static String refusal(JsonNode reply) {
        return reply.path("code").asText() + " " + reply.path("field").asText();
    }
}
