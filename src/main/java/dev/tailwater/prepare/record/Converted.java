package dev.tailwater.prepare.record;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.prepare.quantity.Conversion;
import dev.tailwater.prepare.quantity.Unit;
import dev.tailwater.stats.series.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a record into the unit that the user asks for. */
final class Converted {
    private Converted() {}

    /** Changes the values in place. */
    static Dataset of(Dataset dataset, Unit from, Unit to) {
        Dataset.Summary summary = dataset.summary();
        Dataset.Content content = dataset.content();
        Conversion conversion = Conversion.of(
                from,
                to,
                content instanceof Dataset.Observations series
                        ? series.spacing().step()
                        : 0);
        double size = Stream.of(summary.min(), summary.max())
                .filter(Objects::nonNull)
                .mapToDouble(Math::abs)
                .max()
                .orElse(0);
        DoubleUnaryOperator convert = conversion.upTo(size);
        if (content instanceof Dataset.Observations series) {
            Values values = series.series().values();
            IntStream.range(0, values.size()).forEach(row -> values.set(row, convert.applyAsDouble(values.get(row))));
        } else if (content instanceof Dataset.Table table) {
            Arrays.setAll(table.levels(), row -> convert.applyAsDouble(table.levels()[row]));
        } else if (content instanceof Dataset.Sample sample) {
            content = of(sample, convert);
        }
        Dataset.Summary converted = summary.converted(requireNonNull(to.written()), convert, conversion.notes());
        return new Dataset(content, converted, dataset.warnings(), dataset.guessedMarkers());
    }

    private static Dataset.Sample of(Dataset.Sample sample, DoubleUnaryOperator convert) {
        List<Dataset.Remark> remarks = Lists.map(
                sample.remarks(),
                remark -> new Dataset.Remark(
                        remark.index(),
                        remark.time(),
                        remark.codes(),
                        convert.applyAsDouble(remark.lower()),
                        convert.applyAsDouble(remark.upper())));
        double[] values = Arrays.stream(sample.values()).map(convert).toArray();
        return new Dataset.Sample(
                values,
                sample.times(),
                sample.covariates(),
                sample.given(),
                sample.sourceRows(),
                sample.style(),
                remarks,
                sample.leftOut());
    }
}
