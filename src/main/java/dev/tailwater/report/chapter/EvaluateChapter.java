package dev.tailwater.report.chapter;

import dev.tailwater.functions.result.Change;
import dev.tailwater.functions.result.EvaluateResult;
import dev.tailwater.problem.Figures;
import dev.tailwater.report.section.LevelFormat;
import dev.tailwater.report.section.LevelPlots;
import dev.tailwater.report.section.LevelTables;
import dev.tailwater.report.section.Section;
import java.util.List;
import java.util.stream.Stream;

/** The report on a model that was given. */
record EvaluateChapter(EvaluateResult result) implements Chapter {
    @Override
    public String title() {
        return "A given model";
    }

    @Override
    public void levels(Section levels) {
        LevelFormat format = LevelFormat.of(result);
        LevelTables.single(levels, result, result.returnLevels(), "Level", null);
        ClimateTables.levels(levels, format, result.model(), result.scenarios(), result.returnLevels());
        String life = result.settings().get("designLife") + " years"
                + (result.startYear() == null ? "" : " from " + result.startYear());
        if (!result.exceedance().isEmpty()) {
            List<String> head = Stream.of("Level", "Yearly probability", "Return period (years)", "Risk in " + life)
                    .limit(result.exceedance().get(0).risk() == null ? 3 : 4)
                    .toList();
            levels.table(
                    head,
                    result.exceedance().stream()
                            .limit(1000)
                            .map(row -> Stream.concat(
                                            Stream.of(Figures.of(row.level(), 7)),
                                            Stream.of(row.probability(), row.period(), row.risk())
                                                    .map(value -> value == null ? "–" : Figures.of(value)))
                                    .limit(head.size())
                                    .toList())
                            .toList());
        }
        if (result.designLifeLevels() != null) {

            levels.table(
                            List.of("Risk in " + life, "Design life level", "Minimax level"),
                            result.designLifeLevels().stream()
                                    .map(row -> List.of(
                                            Figures.of(row.risk()),
                                            format.write(row.level()),
                                            format.write(row.minimaxLevel())))
                                    .toList())
                    .text(
                            "The design life level is exceeded at least once with that risk. The minimax level keeps even the worst year to an even share of it.");
        }
    }

    @Override
    public List<Section> plots(String suffix) {
        return List.of(new Section("Plot")
                .plots(
                        result.life().size() < 2
                                ? List.of(LevelPlots.evaluated(result))
                                : List.of(ClimatePlots.life(result), LevelPlots.evaluated(result))));
    }

    @Override
    public List<Section> method(String suffix) {
        Section model = new Section("Model: " + MethodNotes.distribution(result.model()))
                .facts(MethodNotes.parameters(result.model()));
        Change change = result.model().change();
        return List.of(change == null ? model : ClimateTables.effects(model, change, null));
    }
}
