package dev.tailwater.report.chapter;

import dev.tailwater.functions.option.Allowance;
import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.EvaluateResult;
import dev.tailwater.problem.Figures;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.section.LevelFormat;
import dev.tailwater.report.section.LevelPlots;
import dev.tailwater.report.section.LevelTables;
import dev.tailwater.report.section.Section;
import dev.tailwater.report.section.TableBuilder;
import java.util.List;

/** The report on a model that was given. */
record EvaluateChapter(EvaluateResult result) implements Chapter {
    @Override
    public String title() {
        return "A given model";
    }

    @Override
    public void levels(Section levels) {

        boolean growth = result.model().givesGrowthFactors();
        if (growth) {
            levels.text(
                    "These are a region's growth factors, and so is each level below. A site's own level is its mean times the factor.");
        }
        LevelTables.first(
                levels, result, growth ? "Growth factor" : result.model().sign() < 0 ? "Low" : "Level", null);
        ClimateTables.levels(levels, result, result.model(), result.scenarios());
    }

    @Override
    public void otherTables(Section levels) {
        LevelTables.others(levels, result);
        LevelFormat format = LevelFormat.of(result);
        if (result.designLifeLevels() != null) {
            new TableBuilder<>(result.designLifeLevels())
                    .column("Risk in " + result.lifeSpan(), row -> Figures.of(row.risk()))
                    .column("Design life level", row -> format.write(row.level()))
                    .columnIf(
                            !Allowance.in(result.settings()).isNone(),
                            "With allowance",
                            row -> format.write(row.withAllowance()))
                    .column("Minimax level", row -> format.write(row.minimaxLevel()))
                    .addTo(levels)
                    .text(
                            "The design life level is exceeded at least once with that risk. The minimax level keeps even the worst year to an even share of it.");
        }
    }

    @Override
    public List<Section> plots(String suffix) {
        Plot levels = LevelPlots.evaluated(result);
        List<Plot> plots = result.life().size() < 2 ? List.of(levels) : List.of(ClimatePlots.life(result), levels);
        return List.of(new Section("Plot").plots(plots));
    }

    @Override
    public List<Section> method(String suffix) {
        Section model = new Section("Model: " + MethodNotes.distribution(result.model()))
                .facts(MethodNotes.parameters(result.model()));
        Change change = result.model().change();
        return List.of(change == null ? model : ClimateTables.effects(model, change, null));
    }
}
