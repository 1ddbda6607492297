package dev.tailwater.ingest.netcdf;

import static java.util.Objects.requireNonNull;

import dev.tailwater.problem.Problem;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * From a stored number to a value, by sections 2.5.1 and 8.1 of the CF conventions. What is missing is told in the
 * stored type, before any scale is applied.
 *
 * @param stored what is not missing among the stored numbers
 * @param unpacked the same among the values
 */
record Packing(NumberType type, Valid stored, double scale, double offset, Valid unpacked) {
    /** The attributes that have no meaning once the values are unpacked. */
    static final Set<String> ATTRIBUTES = Set.of(
            "_Unsigned",
            "_FillValue",
            "missing_value",
            "scale_factor",
            "add_offset",
            "valid_range",
            "valid_min",
            "valid_max");

    /** What lies in a range and is no marker. */
    record Valid(double min, double max, double[] markers) {
        boolean holds(double number) {
            for (double marker : markers) {
                if (number == marker) {
                    return false;
                }
            }
            return number >= min && number <= max;
        }
    }

    /** With further values that the user lists as missing. */
    static Packing of(Variable variable, List<Double> listed) {
        NumberType declared = requireNonNull(variable.type());
        NumberType type = variable.text("_Unsigned").equalsIgnoreCase("true") ? declared.unsigned() : declared;
        DoubleUnaryOperator asStored = number -> type == NumberType.FLOAT
                ? (float) number
                : type != declared && number < 0 ? number + Math.scalb(1.0, 8 * type.bytes) : number;
        double[] fill = numbers(variable, "_FillValue");
        double[] markers = DoubleStream.concat(
                        Arrays.stream(fill.length > 0 ? fill : new double[] {declared.defaultFill}),
                        Arrays.stream(numbers(variable, "missing_value")))
                .filter(marker -> !Double.isNaN(marker))
                .map(asStored)
                .distinct()
                .toArray();
        if (markers.length > 100) {
            throw Unreadable.because(
                    "lists over 100 missing values for " + Problem.quote(variable.name()), "Give it one _FillValue.");
        }
        double scale = first(variable, "scale_factor", 1);
        double offset = first(variable, "add_offset", 0);
        if (!Double.isFinite(scale + offset) || scale == 0) {
            throw Unreadable.damaged(
                    "the scale_factor or add_offset of " + Problem.quote(variable.name()) + " is no usable number");
        }
        double[] range = numbers(variable, "valid_range");
        double min = range.length == 2 ? range[0] : first(variable, "valid_min", Double.NEGATIVE_INFINITY);
        double max = range.length == 2 ? range[1] : first(variable, "valid_max", Double.POSITIVE_INFINITY);
        double[] others = listed.stream()
                .flatMapToDouble(number -> DoubleStream.of(number, number.floatValue()))
                .distinct()
                .toArray();
        // Some reanalyses give packed integers a range in the unpacked type, and then mean the unpacked values.
        boolean ofValues = type.isWhole()
                && (scale != 1 || offset != 0)
                && Stream.of("valid_range", "valid_min", "valid_max")
                        .map(variable.attributes()::get)
                        .anyMatch(bound -> bound != null
                                && bound.type() != null
                                && !bound.type().isWhole());
        double slack = Math.abs(scale) / 2;
        double endless = Double.POSITIVE_INFINITY;
        Valid stored = ofValues
                ? new Valid(-endless, endless, markers)
                : new Valid(asStored.applyAsDouble(min), asStored.applyAsDouble(max), markers);
        Valid unpacked = ofValues ? new Valid(min - slack, max + slack, others) : new Valid(-endless, endless, others);
        return new Packing(type, stored, scale, offset, unpacked);
    }

    private static double first(Variable variable, String attribute, double fallback) {
        return Arrays.stream(numbers(variable, attribute))
                .filter(number -> !Double.isNaN(number) || Double.isFinite(fallback))
                .findFirst()
                .orElse(fallback);
    }

    /** An attribute's numbers, which some writers give as text. */
    static double[] numbers(Variable variable, String name) {
        Variable.Attribute attribute = variable.attributes().get(name);
        if (attribute == null || attribute.text().isEmpty()) {
            return attribute == null ? new double[0] : attribute.numbers();
        }
        try {
            return Stream.of(attribute.text().split("[,\\s]+"))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        } catch (NumberFormatException noNumber) {
            if (name.equals("scale_factor") || name.equals("add_offset")) {
                throw Unreadable.damaged("the " + name + " of " + Problem.quote(variable.name()) + " is no number");
            }
            return new double[0];
        }
    }

    /** NaN if it is missing. */
    double value(ByteBuffer bytes, int position) {
        double number = type.get(bytes, position);
        double value = number * scale + offset;
        return stored.holds(number) && unpacked.holds(value) ? value : Double.NaN;
    }
}
