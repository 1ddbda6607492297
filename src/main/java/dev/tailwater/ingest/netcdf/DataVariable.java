package dev.tailwater.ingest.netcdf;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.record.Decision;
import dev.tailwater.ingest.record.Lists;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

    /** The one that is named, or else the only one that holds numbers along time and is no coordinate, bounds or flag. */
    static DataVariable choose(List<Variable> all, @Nullable String wanted, Budget budget) {
        List<Variable> dated = clocks(all, CfTime::isTime, budget);
        List<Variable> clocks = timed(all, dated, budget).isEmpty()
                ? Lists.concat(dated, clocks(all, CfTime::mayBeYears, budget))
                : dated;
        if (clocks.isEmpty()) {
            throw Unreadable.because(
                    "has no time axis in its root group",
                    "Give one dimension a variable with units such as days since 1850-01-01.");
        }
        Set<String> auxiliary = new HashSet<>();
        for (String attribute : List.of("coordinates", "bounds", "climatology")) {
            all.forEach(variable -> auxiliary.addAll(variable.named(attribute)));
        }
        Set<String> ancillary = new HashSet<>();
        all.forEach(variable -> ancillary.addAll(variable.named("ancillary_variables")));
        Lists.where(all, CfFlags::isOne).forEach(flags -> ancillary.add(flags.name()));
        List<Variable> timed = timed(all, clocks, budget);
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
                .rule(
                        10,
                        "It holds numbers along time, and is no coordinate or bounds.",
                        () -> names.stream().filter(name -> !ancillary.contains(name)))
                .rule(20, "It holds flags, or says something of another variable.", names::stream);
        String name = variables.only(tie ->
                Problem.ambiguous("The NetCDF file has " + tie.size() + " variables along time.", "variable", tie));
        Variable chosen = timed.get(timedNames.indexOf(name));
        List<Variable> dating = Lists.where(clocks, clock -> dates(clock, chosen));
        List<Variable> ofStations = Lists.where(dating, clock -> clock.whole().rank() == 2);
        List<Variable> own = ofStations.isEmpty() ? dating : ofStations.subList(0, 1);
        int timeAxis = timeAxis(chosen, Lists.map(own, clock -> along(clock, all)));
        Variable time = own.get(Lists.indexOf(
                own, clock -> along(clock, all).equals(chosen.dimensions().get(timeAxis))));
        Decision.Pending decision = variables.explained(Decision.Topic.VARIABLE, "variable", text -> text);
        return new DataVariable(chosen, time, timeAxis, all, decision);
    }

    /** The variables of one kind of time, the likeliest first. One with two dimensions gives each station its own times. */
    private static List<Variable> clocks(List<Variable> all, Predicate<Variable> kind, Budget budget) {
        List<Variable> shared = Lists.where(
                all,
                variable -> kind.test(variable)
                        && variable.whole().rank() == 1
                        && !variable.dimensions().contains(""));
        Set<String> coordinates = all.stream()
                .flatMap(other -> other.named("coordinates").stream())
                .collect(Collectors.toSet());
        Set<String> bounds = all.stream().map(other -> other.text("bounds")).collect(Collectors.toSet());
        List<Variable> main = Lists.where(shared, DataVariable::isTheTime);
        Stream<Variable> ofStations = all.stream()
                .filter(variable -> kind.test(variable)
                        && variable.whole().rank() == 2
                        && (isTheTime(variable) || coordinates.contains(variable.name()))
                        && !bounds.contains(variable.name())
                        && !isDated(variable, main, budget));
        return Stream.concat(shared.stream(), ofStations)
                .sorted(Comparator.comparing((Variable variable) -> !variable.isCoordinate())
                        .thenComparing(variable -> !isTheTime(variable)))
                .toList();
    }

    private static boolean isTheTime(Variable clock) {
        return clock.isCoordinate()
                || clock.name().equals("time")
                || clock.text("standard_name").equals("time");
    }

    private static List<Variable> timed(List<Variable> all, List<Variable> clocks, Budget budget) {
        Set<String> names = Set.copyOf(Lists.map(clocks, Variable::name));
        return Lists.where(
                all,
                variable -> variable.type() != null
                        && !variable.isCoordinate()
                        && !CfTime.isTime(variable)
                        && !names.contains(variable.name())
                        && isDated(variable, clocks, budget));
    }

    private static boolean isDated(Variable variable, List<Variable> clocks, Budget budget) {
        budget.checkTime();
        return clocks.stream().anyMatch(clock -> dates(clock, variable));
    }

    private static boolean dates(Variable clock, Variable variable) {
        return clock.whole().rank() == 1
                ? variable.dimensions().containsAll(clock.dimensions())
                : variable.dimensions().equals(clock.dimensions())
                        && Arrays.equals(variable.whole().shape(), clock.whole().shape());
    }

    /** The dimension of a clock's steps. Of two it is the last, unless that is the one along which stations are named or placed. */
    private static String along(Variable clock, List<Variable> all) {
        List<String> last = clock.dimensions()
                .subList(clock.whole().rank() - 1, clock.whole().rank());
        boolean ofStations = clock.whole().rank() == 2
                && all.stream()
                        .anyMatch(other -> other.dimensions().equals(last)
                                && (other.text("cf_role").equals("timeseries_id")
                                        || NORTH.matcher(other.text("units")).matches()));
        return ofStations ? clock.dimensions().get(0) : last.get(0);
    }

    private static int timeAxis(Variable variable, List<String> clocks) {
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

    /** The same with its versions joined, and those of the variables beside it. */
    DataVariable withVersionsJoined(Budget budget) {
        UnaryOperator<Variable> joined =
                other -> JoinedVersions.areIn(other) ? JoinedVersions.of(other, budget) : other;
        return new DataVariable(joined.apply(variable), time, timeAxis, Lists.map(all, joined), decision);
    }

    /** Whether another variable has this one's steps, and no dimension that this one lacks. */
    boolean liesAlongTime(Variable other) {
        return other.dimensions().contains(variable.dimensions().get(timeAxis))
                && Set.copyOf(other.dimensions()).size() == other.whole().rank()
                && IntStream.range(0, other.whole().rank())
                        .allMatch(d -> other.whole().shape()[d]
                                == (axisOf(other, d) < 0 ? 1 : variable.whole().shape()[axisOf(other, d)]));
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
