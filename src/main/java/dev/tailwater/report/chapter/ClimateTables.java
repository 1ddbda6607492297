package dev.tailwater.report.chapter;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.fit.FitChecks;
import dev.tailwater.functions.option.ClimateOptions;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.FitResult;
import dev.tailwater.functions.result.Model;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.Scenarios;
import dev.tailwater.functions.result.Table;
import dev.tailwater.problem.Figures;
import dev.tailwater.report.section.LevelFormat;
import dev.tailwater.report.section.Precision;
import dev.tailwater.report.section.Section;
import dev.tailwater.report.section.TableBuilder;
import dev.tailwater.report.section.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a report says in words and tables of a model that changes with covariates. */
final class ClimateTables {
    private static final int MOST_PERIODS = 4;

    private ClimateTables() {}

    /** Which climate the levels above hold for, and those of each scenario. */
    static void levels(Section section, Result result, Model model, @Nullable List<Scenarios.Scenario> scenarios) {
        Change change = model.change();
        if (change == null) {
            return;
        }
        section.text("These levels, and the periods of events, hold for " + Change.describe(change.reference()) + "."
                + (model instanceof Model.OfPeaks
                        ? " The threshold and the rate of peaks are constant, so a change in how often peaks come is not modelled."
                        : "")
                + (scenarios == null ? "" : " In the other climates they are:"));
        if (scenarios == null) {
            return;
        }
        LevelFormat format = LevelFormat.of(result);
        List<ReturnLevel> reference =
                result.tables(Table.LEVELS).findFirst().orElseThrow().levels();
        int design = reference.indexOf(ReturnLevel.design(reference));
        int[] shown = IntStream.range(0, reference.size())
                .filter(k -> reference.size() <= MOST_PERIODS || ((design - k) % 2 == 0 && Math.abs(design - k) <= 4))
                .limit(MOST_PERIODS)
                .toArray();

        TableBuilder<Scenarios.Scenario> table =
                new TableBuilder<>(scenarios).column("Climate", scenario -> Change.describe(scenario.covariates()));
        for (int k : shown) {
            String title = reference.get(k).period() + " years";
            table.column(title, scenario -> format.write(scenario.returnLevels().get(k)));
        }
        table.addTo(section);
        if (reference.get(design).withAllowance() != null) {
            TableBuilder<Scenarios.Scenario> allowed = new TableBuilder<>(scenarios)
                    .column("With allowance", scenario -> Change.describe(scenario.covariates()));
            for (int k : shown) {
                allowed.column(
                        reference.get(k).period() + " years",
                        scenario -> format.write(
                                scenario.returnLevels().get(k).withAllowance(),
                                scenario.returnLevels().get(k)));
            }
            allowed.addTo(section);
        }
        if (shown.length < reference.size()) {
            section.text("The CSV and the JSON have every period.");
        }
    }

    /** Each effect with its test. */
    static Section effects(Section section, Change change, Scenarios.@Nullable TrendTest test) {
        boolean tested = change.effects().stream().anyMatch(effect -> effect.pValue() != null);
        new TableBuilder<>(change.effects())
                .column("Effect", effect -> moved(effect) + ", by " + Wording.brief(effect.covariate()))
                .column("Slope", effect -> MethodNotes.estimate(effect.slope(), effect.standardError()))
                .columnIf(
                        tested, "Without it", effect -> effect.pValue() == null ? "–" : Figures.pValue(effect.pValue()))
                .addTo(section);
        if (test != null) {
            Precision tenths = new Precision(1);
            section.text((test.pValue() < FitChecks.SIGNIFICANCE
                            ? "The record supports a change: "
                            : "The record does not show a change beyond chance: ")
                    + "against the stationary fit the deviance is " + tenths.write(test.deviance()) + " on "
                    + Figures.count(test.degrees(), "degree") + " of freedom ("
                    + Figures.pValue(test.pValue()) + "). Akaike's criterion, where less is better, is "
                    + tenths.write(test.aic()) + " against " + tenths.write(test.stationaryAic()) + ".");
        }
        return section;
    }

    private static String moved(Change.Effect effect) {
        return effect.moves(ClimateOptions.Moved.LOCATION)
                ? "Location"
                : effect.moves(ClimateOptions.Moved.LOG_SCALE) ? "Log of the scale" : "Log of location and scale";
    }

    private static String orNone(@Nullable Double figure) {
        return figure == null ? "none" : Figures.of(figure, 3);
    }

    static Section attribution(Section section, Scenarios.Attributed found, FitResult result) {
        Scenarios.Figure ratio = found.probabilityRatio();
        String event = (result.model().sign() < 0 ? "A low of " : "An event of ")
                + LevelFormat.of(result).write(found.event())
                + Wording.after(result.shown().unit());
        String here = Change.describe(requireNonNull(result.model().change()).reference());
        String there = Change.describe(found.counterfactual());
        String finding = " lies beyond the fit's bound in both climates.";
        if (ratio.value() != null) {
            finding =
                    " is " + Figures.of(ratio.value(), 2) + " times as likely with " + here + " as with " + there + ".";
        } else if (found.period().value() != null) {
            finding = " can occur with " + here + ", and lies beyond the fit's bound with " + there + ".";
        }
        section.headline(event + finding);
        boolean limited = found.resamples() - found.failed() >= 10;
        record Row(String name, Scenarios.Figure figure) {}
        List<Row> rows = new ArrayList<>();
        rows.add(new Row("Probability ratio", ratio));
        rows.add(new Row(Wording.inUnit("Change in intensity", result.shown()), found.intensityChange()));
        if (found.relativeChange().value() != null) {
            rows.add(new Row("The same in percent", found.relativeChange()));
        }
        rows.add(new Row("Return period with " + here, found.period()));
        rows.add(new Row("Return period with " + there, found.counterfactualPeriod()));
        String confidence = Wording.confidence(result.interval());
        new TableBuilder<>(rows)
                .column("", Row::name)
                .column("Estimate", row -> orNone(row.figure.value()))
                .columnIf(limited, "Lower " + confidence + " limit", row -> orNone(row.figure.lower()))
                .columnIf(limited, "Upper " + confidence + " limit", row -> orNone(row.figure.upper()))
                .addTo(section);
        String limits = "The limits are percentiles over " + found.resamples()
                + " resamples of the values with their covariates, and run somewhat narrow. ";
        return section.text(
                (limited ? limits : "")
                        + "This is an association with the covariate in one record. It is no full attribution study, which would also weigh other records, climate models and other causes.");
    }
}
