package dev.tailwater.prepare.quantity;

import static java.util.Objects.requireNonNull;

import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;

/** From one unit to another of its kind: a value times {@code factor}, plus {@code shift}. */
public record Conversion(Unit from, Unit to, double factor, double shift) {
    private static final String OPTION = "toUnit";
    /** The usual spellings of each kind, which refusals offer. */
    private static final Map<Unit.Kind, List<String>> USUAL = new EnumMap<>(Map.of(
            Unit.Kind.FLOW, List.of("m3/s", "cfs", "l/s", "ML/d"),
            Unit.Kind.LENGTH, List.of("mm", "cm", "m", "in", "ft"),
            Unit.Kind.SPEED, List.of("m/s", "km/h", "kt", "mph", "mm/h", "in/h", "mm/d"),
            Unit.Kind.TEMPERATURE, List.of("degC", "degF", "K")));

    /** A unit to convert to, unless it is not understood. */
    public static Unit target(String written) {
        Unit unit = Unit.of(written);
        if (unit.measure().isEmpty()) {
            List<String> all = USUAL.values().stream().flatMap(List::stream).toList();
            throw Problem.invalid(
                            OPTION,
                            "toUnit does not know the unit " + Problem.quote(written) + ". Give one such as "
                                    + String.join(", ", all) + ".")
                    .offering(all);
        }
        return unit;
    }

    /**
     * Refuses a record whose unit is unknown, or of another kind.
     *
     * @param step that of a series in seconds, or 0. A depth in one step may be written with the step or without
     */
    public static Conversion of(Unit from, Unit to, long step) {
        Unit.Measure wanted = to.measure().orElseThrow();
        Unit.Measure own = from.measure()
                .orElseThrow(() -> Problem.ambiguous(
                        (from.written() == null
                                        ? "The values have no unit"
                                        : "The values' unit, " + Problem.quote(from.written()) + ", is not known")
                                + ", so they cannot be converted to " + to.written() + ".",
                        "unit",
                        usual(wanted)));
        boolean ofOneStep = step > 0 && from.seconds() + to.seconds() == step && from.seconds() * to.seconds() == 0;
        if (ofOneStep && from.isDepth() && to.isDepth()) {
            return new Conversion(from, to, from.millimetres() / to.millimetres(), 0);
        }
        if (own.kind() != wanted.kind()) {
            throw Problem.invalid(
                            OPTION,
                            "Values in " + Problem.quote(requireNonNull(from.written())) + " cannot be converted to "
                                    + Problem.quote(requireNonNull(to.written()))
                                    + ", which measures something else. Set toUnit to one such as "
                                    + String.join(", ", usual(own)) + "; or, if the record's unit is wrong, set unit.")
                    .offering(usual(own));
        }
        return new Conversion(from, to, own.size() / wanted.size(), (own.zero() - wanted.zero()) / wanted.size());
    }

    private static List<String> usual(Unit.Measure measure) {
        return requireNonNull(USUAL.get(measure.kind()));
    }

    /** For values up to this size. They are rounded to 13 digits of it, so that 3 tenths are 0.3 and 32 °F is 0 °C. */
    public DoubleUnaryOperator upTo(double size) {
        double largest = size * factor + Math.abs(shift);
        double places = Math.pow(10, 13 - Math.ceil(Math.log10(largest)));
        boolean rounds = places >= 1 && places <= 1e22 && (factor != 1 || shift != 0);
        return value -> (rounds ? Math.rint((value * factor + shift) * places) / places : value * factor + shift) + 0.0;
    }

    /** None where only the spelling differs. */
    public List<String> notes() {
        String sum = shift == 0 ? "" : (shift > 0 ? ", plus " : ", less ") + Figures.of(Math.abs(shift), 7);
        return factor == 1 && shift == 0
                ? List.of()
                : List.of("The values were converted from " + from.written() + " to " + to.written() + ": each times "
                        + Figures.of(factor, 7) + sum + ".");
    }
}
