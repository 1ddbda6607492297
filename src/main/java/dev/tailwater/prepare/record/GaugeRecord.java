package dev.tailwater.prepare.record;

import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.prepare.quantity.Heading;
import dev.tailwater.prepare.quantity.Quantity;
import dev.tailwater.prepare.quantity.Unit;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One site's record, with what it measures and what is wrong with it. Every function starts from this.
 *
 * @param shown the quantity that the record itself shows, whatever the user says
 * @param warnings those of its reading and of its checks
 */
public record GaugeRecord(
        Dataset dataset, RecordRules rules, Unit unit, Heading heading, Quantity shown, List<Warning> warnings) {
    /** With what it measures, and only the warnings of its reading. */
    public static GaugeRecord of(Dataset dataset, RecordRules rules) {
        Unit unit = Unit.of(dataset.summary().unit());
        Heading heading = Heading.of(dataset.summary().valueColumn(), unit);
        return new GaugeRecord(
                dataset, rules, unit, heading, QuantityGuess.of(dataset, heading, unit), dataset.warnings());
    }

    public Dataset.Content content() {
        return dataset.content();
    }

    public Dataset.Summary summary() {
        return dataset.summary();
    }

    /** With the notes that an analysis has added. */
    public Dataset.Summary summary(Warnings gathered) {
        List<String> notes = new ArrayList<>(summary().notes());
        notes.addAll(gathered.notes());
        return summary().with(unit.written(), notes);
    }

    public Quantity quantity() {
        return Objects.requireNonNullElse(rules.quantity(), shown);
    }

    /** The record taken as rain; empty unless it is a series. */
    public Optional<Rain> rain() {
        return content() instanceof Dataset.Observations series
                ? Optional.of(new Rain(series, summary(), heading, unit, rules.rainKind()))
                : Optional.empty();
    }

    /**
     * The least that a level can be: what the user gives, or else 0 for a record that cannot be negative. Of lows that must
     * be shown, since temperatures and sea levels can fall below 0 though the record never did.
     *
     * @param sign -1 for lows
     */
    public @Nullable Double floor(int sign) {
        Double least = summary().min();
        if (rules.minLevel() != null || least == null || least < 0) {
            return rules.minLevel();
        }
        return sign > 0 || unit.isNeverNegative() || heading.neverNegative() || (least == 0 && zeros() >= 2)
                ? Double.valueOf(0)
                : null;
    }

    /** Counted no further than 2 in a series. */
    private long zeros() {
        if (content() instanceof Dataset.Sample sample) {
            return Arrays.stream(sample.values()).filter(value -> value == 0).count();
        }
        return content() instanceof Dataset.Observations series ? series.zeros(2) : 0;
    }

    public GaugeRecord with(RecordRules other) {
        return new GaugeRecord(dataset, other, unit, heading, shown, warnings);
    }

    /** With only a part of its values. Its summary still describes them all. */
    public GaugeRecord with(Dataset.Content part) {
        return new GaugeRecord(dataset.with(part), rules, unit, heading, shown, warnings);
    }

    public GaugeRecord warnedOf(List<Warning> more) {
        List<Warning> all = Stream.concat(warnings.stream(), more.stream()).toList();
        return new GaugeRecord(dataset, rules, unit, heading, shown, all);
    }
}
