package dev.tailwater.functions;

import static dev.tailwater.support.Calls.succeeded;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import java.util.List;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.Test;

class ManySitesTest {
    private static final double[] NORTH = Synthetic.gev(40, 0.1, 1);
    private static final double[] SOUTH = Synthetic.gev(40, -0.1, 2);
    private static final String WIDE = Synthetic.csv(
            "year,north,dry,flat,broken,south",
            40,
            i -> (1980 + i) + "," + NORTH[i] + ",,5," + (i == 20 ? "1..2" : i) + "," + SOUTH[i]);

    private static List<String> outcomes(JsonNode reply) {
        return StreamSupport.stream(succeeded(reply).get("sites").spliterator(), false)
                .map(site ->
                        site.get("site").asText() + " " + site.at("/error/code").asText("ok"))
                .toList();
    }

    @Test
    void aBadSiteGetsItsOwnErrorAndTheOthersTheirResultsAlone() {
        JsonNode reply = Calls.file("fitGev", WIDE, "valueColumns=*");
        assertThat(outcomes(reply))
                .containsExactly(
                        "north ok", "dry TOO_FEW_VALUES", "flat TOO_FEW_VALUES", "broken UNREADABLE_FILE", "south ok");
        assertThat(reply.at("/sites/4/result")).isEqualTo(Calls.file("fitGev", WIDE, "valueColumn=south"));
        assertThat(outcomes(Calls.file("fitGev", WIDE, "valueColumns=SOUTH,2")))
                .containsExactly("south ok", "north ok");
    }

    @Test
    void interleavedRowsAreSortedIntoSites() {
        String file = Synthetic.csv(
                        "gauge,year,value",
                        80,
                        i -> (i % 2 == 0 ? "007," : "B,") + (1980 + i / 2) + "," + (i % 2 == 0 ? NORTH : SOUTH)[i / 2])
                + "C,1980,\n";
        JsonNode reply = Calls.file("fitGev", file, "siteColumn=gauge");
        assertThat(outcomes(reply)).containsExactly("007 ok", "B ok", "C TOO_FEW_VALUES");
        assertThat(reply.at("/sites/1/result"))
                .isEqualTo(Calls.file("fitGev", Synthetic.csv("year,value", 40, i -> (1980 + i) + "," + SOUTH[i]), ""));
    }

    @Test
    void theCsvHasOneRowForEachSiteAndPeriod() {
        List<String> rows = Calls.text(
                        "fitGev", WIDE.getBytes(UTF_8), "valueColumns=north,flat,south&returnPeriods=10,100&format=csv")
                .lines()
                .toList();
        assertThat(rows.get(0)).isEqualTo("site,period,level,lower,upper,warnings,error");
        assertThat(rows.stream().skip(1).map(row -> row.replaceFirst("^(\\w+,\\d*),.*", "$1")))
                .containsExactly("north,10", "north,100", "flat,", "south,10", "south,100");
    }

    @Test
    void theBytesAreTheSameOnAnyNumberOfThreads() {
        byte[] file = WIDE.getBytes(UTF_8);
        assertThat(Calls.reply(Calls.engine(5), "/files/fitGev", file, "valueColumns=*")
                        .body())
                .isEqualTo(Calls.reply(Calls.engine(1), "/files/fitGev", file, "valueColumns=*")
                        .body());
    }
}
