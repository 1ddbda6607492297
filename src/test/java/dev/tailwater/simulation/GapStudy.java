package dev.tailwater.simulation;

import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What gaps in the flood season do to the design level of a river, beside the same record without them. */
final class GapStudy {
    private static final int YEARS = 40;

    private GapStudy() {}

    /** Daily flows whose floods come from June to September, far above those of other months. */
    private static double[] river(int days, SplittableRandom random) {
        double[] flows = new double[days];
        double flood = 0;
        for (int day = 0; day < days; day++) {
            double season = Math.exp(3 * (Math.cos(2 * Math.PI * (day / 365.25 - 0.58)) - 1));
            flood = 0.5 * flood
                    + (random.nextDouble() < 0.1 ? 100 * season * Synthetic.gpdExcess(0.05, random.nextDouble()) : 0);
            flows[day] = 5 + flood + random.nextDouble();
        }
        return flows;
    }

    /**
     * The geometric mean of the levels with gaps over those without, less 1, in per cent, for 2 and for 100 years.
     *
     * @param share of the years that have a gap, which is centred on a day from June to September
     */
    static double[] bias(int samples, double share, int gapDays, Object... options) {
        double[][] logs = new double[2][samples];
        Studies.repeat(samples, gapDays, seed -> {
            SplittableRandom random = new SplittableRandom(seed);
            double[] whole = river(Synthetic.days(1980, YEARS), random);
            double[] gapped = whole.clone();
            for (int year = 0; year < YEARS; year++) {
                int first = (int) (365.25 * year) + random.nextInt(152, 273) - gapDays / 2;
                if (random.nextDouble() < share) {
                    Arrays.fill(gapped, first, first + gapDays, Double.NaN);
                }
            }
            double[] without = levels(whole, options);
            double[] with = levels(gapped, options);
            for (int k = 0; k < 2; k++) {
                logs[k][(int) (seed % 1_000_003)] = Math.log(with[k] / without[k]);
            }
        });
        return Arrays.stream(logs)
                .mapToDouble(
                        own -> 100 * Math.expm1(Arrays.stream(own).average().orElseThrow()))
                .toArray();
    }

    private static double[] levels(double[] flows, Object... options) {
        Map<String, Object> request = Calls.request(
                "series",
                Synthetic.series("1980-01-01", "1d", flows),
                "quantity",
                "flow",
                "returnPeriods",
                List.of(2, 100),
                "interval",
                "none",
                "diagnostics",
                false);
        return Calls.numbers(
                Studies.run("designLevels", Calls.with(request, options)).get("returnLevels"), "level");
    }

    static void print() {
        Simulations.row(
                "Years with a gap", "Its days", "2 years", "100 years", "With `minCoverage=0.8`, 2 years", "100 years");
        for (double share : new double[] {0.25, 0.5}) {
            for (int days : new int[] {30, 60, 150}) {
                Simulations.row(
                        Math.round(100 * share) + " %",
                        days,
                        Stream.of(bias(400, share, days), bias(400, share, days, "minCoverage", 0.8))
                                .flatMapToDouble(Arrays::stream)
                                .mapToObj(bias -> Simulations.fixed(bias, 1))
                                .collect(Collectors.joining(" | ")));
            }
        }
    }
}
