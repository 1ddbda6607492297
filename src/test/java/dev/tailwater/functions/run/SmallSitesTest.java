package dev.tailwater.functions.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.storage.Stores;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import dev.tailwater.transport.Reply;
import org.junit.jupiter.api.Test;

/** The memory of many short records follows their data. */
class SmallSitesTest {
    private static final String QUICK = "siteColumn=site&interval=delta&diagnostics=false&format=";

    private static byte[] sites(int count) {
        double[] values = Synthetic.gev(30 * count, 0.1, 1);
        return Synthetic.csv(
                        "site,year,flow",
                        values.length,
                        i -> "s" + i / 30 + "," + (1950 + i % 30) + "," + Math.round(1000 + 300 * values[i]))
                .getBytes(UTF_8);
    }

    private static String reply(long heap, String function, byte[] file, String query) {
        Reply reply = Calls.reply(new Engine(heap, 2, new Stores(null, null)), "/files/" + function, file, query);
        return new String(reply.body(), UTF_8);
    }

    @Test
    void tenThousandAreReadIn256Megabytes() {
        JsonNode read = Calls.parse(
                reply(256 << 20, "inspect", sites(10_000), "siteColumn=site").getBytes(UTF_8));

        assertThat(read.findValuesAsText("valid")).hasSize(10_000).containsOnly("30");
    }

    @Test
    void aSixteenthOfThemAreFittedInASixteenthOfThat() {
        assertThat(Calls.parse(reply(16 << 20, "fitGev", sites(625), QUICK + "json")
                                .getBytes(UTF_8))
                        .findValues("returnLevels"))
                .hasSize(625);
    }

    @Test
    void onlyTheFiguresAreKeptForCsvAndTheyAreTheSame() {
        assertThat(reply(8 << 20, "fitGev", sites(625), QUICK + "csv"))
                .hasLineCount(1 + 9 * 625)
                .startsWith(reply(8 << 20, "fitGev", sites(20), QUICK + "csv"));
    }
}
