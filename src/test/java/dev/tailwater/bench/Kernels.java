package dev.tailwater.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.Options;
import dev.tailwater.ingest.Assembly;
import dev.tailwater.ingest.RecordFile;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteRecord;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Draws;
import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.fit.Estimator;
import dev.tailwater.stats.fit.Likelihood;
import dev.tailwater.stats.maxima.GevFitter;
import dev.tailwater.stats.peaks.GpdFitter;
import dev.tailwater.stats.peaks.GpdSampler;
import dev.tailwater.stats.peaks.GpdStatistics;
import dev.tailwater.support.Synthetic;
import java.time.LocalDateTime;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The inner loops, on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class Kernels {
    private final double[] truth = {0, 0, 0.1};
    private final double[] gradient = new double[3];
    private final double[] hessian = new double[9];
    private final Likelihood likelihood = Likelihood.ofMaxima(Synthetic.gev(65, 0.1, 1), List.of(), false);
    private final GevFitter gev = new GevFitter(new Estimator(Estimator.Method.MLE, Double.NaN), 65, List.of());
    private final GpdFitter gpd = new GpdFitter(new Estimator(Estimator.Method.MLE, Double.NaN));
    private final GpdSampler sampler = new GpdSampler(400);
    private final GpdStatistics statistics = new GpdStatistics();
    private final double[] excesses = new double[400];
    private final double[] arguments =
            new SplittableRandom(1).doubles(1000, 0.2, 3).toArray();
    private final Payload rain = Payload.of(Synthetic.csv(
                    "time,value",
                    100_000,
                    i -> LocalDateTime.of(2000, 1, 1, 0, 0).plusMinutes(10L * i) + (i % 17 == 0 ? ",0.4" : ",0"))
            .getBytes(UTF_8));
    private long replicate;

    @Benchmark
    public double gevDerivativesOf65() {
        return likelihood.evaluate(truth, gradient, hessian);
    }

    @Benchmark
    public boolean gevSimulateAndRefit65() {
        gev.simulate(truth, new Draws(1, Draws.Purpose.TEST, replicate++));
        return gev.refit(truth);
    }

    @Benchmark
    public double gpdSimulateRefitAndTest400() {
        sampler.draw(new Draws(1, Draws.Purpose.TEST, replicate++), excesses.length);
        sampler.fill(0.1, excesses, excesses.length);
        gpd.refit(excesses, excesses.length);
        return statistics.measure(excesses, excesses.length, gpd.scale(), gpd.shape());
    }

    @Benchmark
    public Dataset read100000Rows() {
        ReadOptions reading = FileOptions.read(Options.NONE);
        SiteRecord record = RecordFile.open(rain, reading, Budget.unlimited()).read(0);
        return Assembly.of(record, reading, Budget.unlimited());
    }

    @Benchmark
    public double logAndExp1000Ours() {
        double sum = 0;
        for (double x : arguments) {
            sum += Elementary.exp(-3 * Elementary.log(x));
        }
        return sum;
    }

    @Benchmark
    public double logAndExp1000Jdk() {
        double sum = 0;
        for (double x : arguments) {
            sum += Math.exp(-3 * Math.log(x));
        }
        return sum;
    }
}
