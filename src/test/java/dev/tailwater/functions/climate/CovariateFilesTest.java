package dev.tailwater.functions.climate;

import static dev.tailwater.support.Calls.number;
import static dev.tailwater.support.Calls.warnings;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.option.NumberTable;
import dev.tailwater.functions.option.Options;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Containers;
import dev.tailwater.support.Synthetic;
import java.net.URLEncoder;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CovariateFilesTest {
    private static final int YEARS = 40;
    private static final double[] NOISE = Synthetic.gev(YEARS, 0, 1);
    private static final String RECORD =
            Synthetic.csv("year,level", YEARS, i -> 1950 + i + "," + (10 + 3 * gmst(i) + NOISE[i]));
    private static final String QUICK = "interval=none&diagnostics=false&";

    private static double gmst(int row) {
        return row * row / 1000.0;
    }

    /** The newest year comes first, so that a join by row would turn the slope round. */
    private static String table(String header, String row) {
        return Synthetic.csv(
                header.replace("/", "\n"),
                YEARS,
                i -> row.replace("Y", "" + (1989 - i)).replace("X", "" + gmst(YEARS - 1 - i)));
    }

    private static JsonNode fit(String table, String options) {
        return Calls.file("fitGev", RECORD, QUICK + options + "&covariateTable=" + URLEncoder.encode(table, UTF_8));
    }

    /** That of the covariate as a column of the record itself. */
    private static double slope() {
        String both = Synthetic.csv(
                "year,level,gmst", YEARS, i -> 1950 + i + "," + (10 + 3 * gmst(i) + NOISE[i]) + "," + gmst(i));
        return number(
                Calls.file("fitGev", both, QUICK + "valueColumn=level&locationCovariates=gmst"),
                "/model/effects/0/slope");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "year,gmst | Y,X",
                "Time,gmst | Y,X",
                "Jahr;gmst | Y;X",
                "t,gmst | Y.5,X",
                "date,gmst | Y0701,X",
                "Global temperature, against 1850/Year,gmst | Y,X",
                "Anomalies//Time,gmst,source | Y-07-01,X,observed",
                "Land and ocean/Year  gmst/---------- | Y  X"
            })
    void aTableIsJoinedByItsYearsHoweverItIsWritten(String header, String row) {
        JsonNode fit = fit(table(header, row), "locationCovariates=gmst");

        assertThat(number(fit, "/model/effects/0/slope"))
                .isCloseTo(slope(), within(1e-9))
                .isCloseTo(3, within(1.0));
        assertThat(warnings(fit)).doesNotContain("UNUSED_COVARIATES");
    }

    @Test
    void aWorkbookIsReadToo() {
        Options given = new Options(
                Map.of("covariateTable", NumberTable.given(Containers.workbook("Data", table("Year,gmst", "Y,X")))));
        NumberTable table = given.get(ClimateOptions.TABLE);

        assertThat(table.column("year")).startsWith(1989, 1988).hasSize(YEARS);
        assertThat(table.column("gmst")).startsWith(gmst(39), gmst(38));
    }

    @Test
    void aTimeThatIsNoYearLeavesTheJoinByRow() {
        String table = Synthetic.csv("time,gmst", YEARS, i -> i + 1 + "," + gmst(i));

        assertThat(number(fit(table, "locationCovariates=gmst"), "/model/effects/0/slope"))
                .isCloseTo(slope(), within(1e-9));
    }

    @Test
    void aTableThatTheTrendDoesNotUseIsWarnedOf() {
        JsonNode fit = fit(table("year,gmst", "Y,X"), "trend=location");

        assertThat(warnings(fit)).contains("UNUSED_COVARIATES");
        assertThat(fit.get("warnings").toString()).contains("locationCovariates", "gmst");
        assertThat(fit.get("model"))
                .isEqualTo(
                        Calls.file("fitGev", RECORD, QUICK + "trend=location").get("model"));
    }

    @Test
    void aTableThatDatesTheValuesIsUsed() {
        Map<String, Object> years =
                Map.of("year", IntStream.range(1950, 1950 + YEARS).toArray());

        assertThat(warnings(Calls.result(
                        "fitGev",
                        Calls.request(
                                "values", NOISE, "trend", "location", "interval", "none", "covariateTable", years))))
                .doesNotContain("UNUSED_COVARIATES");
    }

    @Test
    void aRowThatIsKnownOnlyByItsPlaceIsNeverPassedOver() {
        JsonNode refusal = fit(
                table("year,gmst", "Y,X"),
                "locationCovariates=gmst&scenarios=" + URLEncoder.encode("gmst\n1.5\ntwo\n3\n4", UTF_8));

        assertThat(refusal.path("field").asText()).isEqualTo("scenarios");
    }
}
