package dev.tailwater.simulation;

import dev.tailwater.functions.run.Engine;
import dev.tailwater.support.Calls;
import dev.tailwater.support.Synthetic;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;

/** The coverage tables of docs/floods.md. */
final class FloodStudies {
    private static final Engine ONE_THREAD = Calls.engine(1);
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private FloodStudies() {}

    static void print(int samples) {
        System.out.println("| Family | Shape | " + Coverage.COLUMNS + " |");
        for (String cell : List.of(
                "gev -0.1",
                "gev 0.2",
                "gumbel 0",
                "glo 0",
                "glo 0.25",
                "ln3 0.1",
                "ln3 0.7",
                "pe3 0.3",
                "pe3 1.8",
                "lp3 -0.5",
                "lp3 0.4")) {
            String[] parts = cell.split(" ", -1);
            System.out.println("| `" + parts[0] + "` | " + parts[1] + " | "
                    + family(samples, parts[0], Double.parseDouble(parts[1])) + " |");
        }
        System.out.println("\n| Analysis | " + Coverage.COLUMNS + " |");
        for (double skew : new double[] {-0.5, 0.1, 0.5}) {
            System.out.println("| `bulletin17c`, 50 years, skew " + skew + " | " + bulletin(samples, skew) + " |");
        }
        System.out.println("| `fitGev`, 30 years and 150 of history | " + history(samples) + " |");
        System.out.println("| `regional`, a site among 12 of 30 years | " + region(samples, 30, 0.1) + " |");
        System.out.println("| `regional`, a site among 12 of 5 years | " + region(samples, 5, 0.1) + " |");
        System.out.println("| `regional`, a site among 12 of 30 years, shape 0.7 | " + region(samples, 30, 0.7) + " |");
    }

    /** A family's level at a probability of not being exceeded, by closed forms and Commons Math, which the families do not use. */
    private static DoubleUnaryOperator quantile(String family, double shape) {
        DoubleUnaryOperator shaped = variate -> shape == 0 ? variate : Math.expm1(shape * variate) / shape;
        return switch (family) {
            case "glo" -> p -> shaped.applyAsDouble(Math.log(p / (1 - p)));
            case "ln3" -> p -> shaped.applyAsDouble(NORMAL.inverseCumulativeProbability(p));
            case "pe3" ->
                p -> shape
                                / 2
                                * new GammaDistribution(null, 4 / (shape * shape), 1)
                                        .inverseCumulativeProbability(shape > 0 ? p : 1 - p)
                        - 2 / shape;
            case "lp3" -> quantile("pe3", shape).andThen(factor -> Math.pow(10, 0.25 * factor));
            default -> p -> Synthetic.gevQuantile(shape, p);
        };
    }

    /** Of the 100-year level at a place in the result, over requests made from seeded uniforms. */
    private static Coverage study(
            int samples,
            String cell,
            String function,
            String pointer,
            double truth,
            Function<SplittableRandom, Map<String, Object>> requests) {
        Coverage coverage = new Coverage();
        IntStream.range(0, samples).parallel().forEach(i -> {
            long seed = 1_000_003L * cell.hashCode() + i;
            Map<String, Object> request =
                    Calls.with(requests.apply(new SplittableRandom(seed)), "returnPeriods", 100, "seed", seed);
            coverage.add(
                    Calls.succeeded(Calls.call(ONE_THREAD, function, request)).at(pointer), truth);
        });
        return coverage;
    }

    /** On 30 values. */
    static Coverage family(int samples, String family, double shape, Object... options) {
        DoubleUnaryOperator quantile = quantile(family, shape);
        return study(
                samples,
                family + shape,
                "fitDistribution",
                "/returnLevels/0",
                quantile.applyAsDouble(0.99),
                random -> Calls.with(
                        Calls.request(
                                "values",
                                random.doubles(30).map(quantile).toArray(),
                                "distribution",
                                family,
                                "diagnostics",
                                false),
                        options));
    }

    static Coverage bulletin(int samples, double skew) {
        DoubleUnaryOperator quantile = quantile("lp3", skew);
        return study(
                samples,
                "bulletin" + skew,
                "bulletin17c",
                "/returnLevels/0",
                quantile.applyAsDouble(0.99),
                random ->
                        Calls.request("values", random.doubles(50).map(quantile).toArray()));
    }

    /** Floods above the 50-year level were noted. */
    static Coverage history(int samples) {
        DoubleUnaryOperator quantile = quantile("gev", 0.1);
        double threshold = quantile.applyAsDouble(0.98);
        return study(samples, "history", "fitGev", "/returnLevels/0", quantile.applyAsDouble(0.99), random -> {
            double[] floods = random.doubles(180).map(quantile).toArray();
            return Calls.request(
                    "perception",
                    "0:149:" + threshold,
                    "peaks",
                    IntStream.range(0, 180)
                            .filter(year -> year >= 150 || floods[year] > threshold)
                            .mapToObj(
                                    year -> Calls.request("year", year, "value", floods[year], "historic", year < 150))
                            .toList());
        });
    }

    static Coverage region(int samples, int years, double shape) {
        DoubleUnaryOperator quantile = quantile("gev", shape).andThen(level -> 3 + level);
        return study(
                samples,
                "region",
                "regional",
                "/sites/0/returnLevels/0",
                quantile.applyAsDouble(0.99),
                random -> Calls.request(
                        "distribution",
                        "gev",
                        "sites",
                        IntStream.range(0, 12)
                                .mapToObj(site -> Calls.request(
                                        "site",
                                        site,
                                        "values",
                                        random.doubles(years).map(quantile).toArray()))
                                .toList()));
    }
}
