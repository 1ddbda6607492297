package dev.tailwater.ingest.netcdf;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.problem.Problem;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The variable that is analysed, among the others of its file.
 *
 * @param timeAxis which of its dimensions is time
 */
record DataVariable(Variable variable, Variable time, int timeAxis, List<Variable> all, Decision.Pending decision) {
    static final Pattern NORTH = Pattern.compile("(?i)degrees?[_ ]?n(orth)?");
    static final Pattern EAST = Pattern.compile("(?i)degrees?[_ ]?e(ast)?");

    /** The one that is named, or else the only one that holds numbers along time and is no coordinate or bounds. */
    static DataVariable choose(List<Variable> all, @Nullable String wanted) {
        Map<String, Variable> clocks = new HashMap<>();
        all.stream()
                .filter(variable -> CfTime.isTime(variable)
                        && variable.whole().rank() == 1
                        && !variable.dimensions().contains(""))
                .sorted(Comparator.comparing((Variable variable) -> !variable.isCoordinate())
                        .thenComparing(variable -> !variable.name().equals("time")
                                && !variable.text("standard_name").equals("time")))
                .forEach(variable -> clocks.putIfAbsent(variable.dimensions().get(0), variable));
        if (clocks.isEmpty()) {
            throw Unreadable.because(
                    "has no time axis in its root group",
                    "Give one dimension a variable with units such as days since 1850-01-01.");
        }
        Set<String> auxiliary = new HashSet<>();
        for (String attribute : List.of("coordinates", "bounds", "climatology")) {
            all.forEach(variable -> auxiliary.addAll(variable.named(attribute)));
        }
        List<Variable> timed = all.stream()
                .filter(variable -> variable.type() != null
                        && !variable.isCoordinate()
                        && !CfTime.isTime(variable)
                        && variable.dimensions().stream().anyMatch(clocks::containsKey))
                .toList();
        List<String> names = timed.stream()
                .filter(variable -> !auxiliary.contains(variable.name())
                        && !variable.name().matches("(?s).*_(bnds|bounds)")
                        && !NORTH.matcher(variable.text("units")).matches()
                        && !EAST.matcher(variable.text("units")).matches())
                .map(Variable::name)
                .toList();
        if (names.isEmpty()) {
            throw Unreadable.because("has no variable of numbers along time", "Send the file that holds the values.");
        }
        List<String> timedNames = timed.stream().map(Variable::name).toList();
        Optional<String> named = wanted != null && timedNames.contains(wanted)
                ? Optional.of(wanted)
                : names.stream().filter(name -> name.equalsIgnoreCase(wanted)).findFirst();
        if (wanted != null && named.isEmpty()) {
            throw Problem.invalid(
                    "variable",
                    "The NetCDF file has no variable " + Problem.quote(wanted) + " along time. Set variable to one of "
                            + Problem.list(names) + ".");
        }
        Chooser<String> variables = new Chooser<String>()
                .given(named.orElse(null))
                .rule(10, "It holds numbers along time, and is no coordinate or bounds.", names::stream);
        String name = variables.only(tie ->
                Problem.ambiguous("The NetCDF file has " + tie.size() + " variables along time.", "variable", tie));
        Variable chosen = timed.get(timedNames.indexOf(name));
        int timeAxis = timeAxis(chosen, clocks.keySet());
        Variable time = requireNonNull(clocks.get(chosen.dimensions().get(timeAxis)));
        Decision.Pending decision = variables.explained(Decision.Topic.VARIABLE, "variable", text -> text);
        return new DataVariable(chosen, time, timeAxis, all, decision);
    }

    private static int timeAxis(Variable variable, Set<String> clocks) {
        int[] shape = variable.whole().shape();
        List<Integer> axes = IntStream.range(0, shape.length)
                .filter(d -> clocks.contains(variable.dimensions().get(d)))
                .boxed()
                .sorted(Comparator.comparing(d -> -shape[d]))
                .toList();
        if (axes.size() > 1 && shape[axes.get(1)] > 1) {
            throw Unreadable.because(
                    "gives " + Problem.quote(variable.name()) + " two time axes",
                    "Keep one, as by choosing one lead time of a forecast.");
        }
        if (Set.copyOf(variable.dimensions()).size() < shape.length) {
            throw Unreadable.because(
                    "gives " + Problem.quote(variable.name()) + " the same dimension twice", "Give each its own name.");
        }
        return axes.get(0);
    }

    int steps() {
        return variable.whole().shape()[timeAxis];
    }

    /** Which of the analysed variable's dimensions one of another variable's is, or -1. */
    int axisOf(Variable other, int dimension) {
        return variable.dimensions().indexOf(other.dimensions().get(dimension));
    }

    /** For each dimension of another variable, which of the analysed variable's it is, or -1 if it has length 1 or is none of them. */
    int[] axesOf(Variable other) {
        return IntStream.range(0, other.whole().rank())
                .map(d -> other.whole().shape()[d] == 1 ? -1 : axisOf(other, d))
                .toArray();
    }

    /** The variables that say something of each site or of all: those that the analysed one names come first. */
    Stream<Variable> describing() {
        List<String> named = variable.named("coordinates");
        return all.stream()
                .filter(this::describes)
                .sorted(Comparator.comparing(other -> !other.isCoordinate() && !named.contains(other.name())));
    }

    private boolean describes(Variable other) {
        int[] shape = variable.whole().shape();
        return IntStream.range(0, other.whole().rank()).allMatch(d -> {
            int axis = axisOf(other, d);
            int length = other.whole().shape()[d];
            return axis < 0 ? length == 1 : axis != timeAxis && length == shape[axis];
        });
    }
}
