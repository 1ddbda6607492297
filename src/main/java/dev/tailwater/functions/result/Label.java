package dev.tailwater.functions.result;

import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value that holds for a whole {@link Table}.
 *
 * @param value a text, a number or null
 * @param title the same for people; empty where it needs no mention, and then it is no dimension of a NetCDF file either
 */
public record Label(Column column, @Nullable Object value, String title) {
    private static final Column MINUTES = new Column("minutes", Column.Role.LABEL, "duration", "minutes", "duration");
    private static final Column SCENARIO = new Column(
            "scenario", Column.Role.LABEL, "row of scenarios in the settings, from 1", "1", "covariate_scenario");

    public static Label of(String name, @Nullable Object value, String title) {
        return new Label(Column.of(name, Column.Role.LABEL, name, null), value, title);
    }

    /** Null is for ordinary events whose duration was not given. */
    public static Label duration(@Nullable Number minutes) {
        if (minutes == null) {
            return new Label(MINUTES, null, "Events");
        }
        double length = minutes.doubleValue();
        String title = length % 60 == 0 ? Figures.exact(length / 60) + " h" : Figures.of(length, 6) + " min";
        return new Label(MINUTES, minutes, title);
    }

    /** From 1, after the reference climate. */
    static Label scenario(int number) {
        return new Label(SCENARIO, number, number == 0 ? "" : "Scenario " + number);
    }

    public static Label method(String function) {
        String title = switch (function) {
            case "fitGev" -> "Block maxima";
            case "potAuto" -> "Peaks over threshold";
            case "smevReturnLevels" -> "SMEV";
            case "designLevels" -> "Recommended";
            default -> function;
        };
        return of("function", function, title);
    }

    /** A site's name, the codes of its warnings, and its problem. */
    static List<Label> site(String name, Stream<String> warnings, Problem.@Nullable Details error) {
        return List.of(
                of("site", name, name),
                remark("warnings", warnings.distinct().collect(Collectors.joining(" "))),
                remark("error", error == null ? "" : error.code() + ": " + error.detail()));
    }

    private static Label remark(String name, String text) {
        return new Label(Column.of(name, Column.Role.REMARK, name, null), text, "");
    }
}
