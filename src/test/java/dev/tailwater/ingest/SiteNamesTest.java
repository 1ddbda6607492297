package dev.tailwater.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteNamesTest {
    private static JsonNode sites(String one, String other) {
        String file = Synthetic.csv(
                "site,year,flow", 20, i -> (i < 12 ? one : other) + "," + (1970 + i) + "," + (50 + i * 7 % 11));
        return Calls.file("inspect", file, "siteColumn=site").get("sites");
    }

    @ParameterizedTest
    @CsvSource({
        "Alder, ALDER",
        "Orléans, Orleans",
        "Mill Creek, MillCreek",
        "Alder, Alder.",
        "Alder, (alder)*",
        "Große Au, GROSSE AU"
    })
    void namesThatMayBeOneStayApartAndEachIsWarnedOfTheOther(String one, String other) {
        JsonNode sites = sites(one, other);

        assertThat(sites.findValuesAsText("valid")).containsExactly("12", "8");
        assertThat(sites.at("/0/result/warnings").toString()).contains("DOUBTFUL_READING", "from \\\"" + other);
        assertThat(sites.at("/1/result/warnings").toString()).contains("DOUBTFUL_READING", "from \\\"" + one);
    }

    @ParameterizedTest
    @CsvSource({"Alder, Alder 2", "g1.10, g11.0", "cell 1 12, cell 11 2", "A-12, A1-2", "-5a, 5a", "かき, かぎ"})
    void namesThatDifferInMoreAreLeftAlone(String one, String other) {
        assertThat(sites(one, other).findValuesAsText("code")).doesNotContain("DOUBTFUL_READING");
        assertThat(sites(one, other).findValuesAsText("valid")).containsExactly("12", "8");
    }
}
