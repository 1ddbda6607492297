package dev.tailwater.report.chapter;

import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.Table;
import dev.tailwater.report.section.Closing;
import dev.tailwater.report.section.LevelFormat;
import dev.tailwater.report.section.LevelTables;
import dev.tailwater.report.section.Section;
import dev.tailwater.report.section.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** What a report says of one kind of result. A result that {@link Chapters} lists none for gets its tables, warnings and settings. */
public interface Chapter {
    Result result();

    default String title() {
        return result().function();
    }

    /** Writes the answer, which comes first. */
    default Section answer(Section section) {
        levels(section);
        otherTables(section);
        return section;
    }

    default void levels(Section section) {
        if (result().tables(Table.LEVELS).findAny().isPresent()) {
            LevelTables.sideBySide(section, result());
        }
    }

    default void otherTables(Section section) {
        LevelTables.others(section, result());
    }

    /** The answer in a few words. */
    default String synopsis() {
        LevelFormat format = LevelFormat.of(result());
        String levels = LevelTables.byTitle(result()).values().stream()
                .map(table -> (table.title() + " " + table.design().period()).strip() + "-year level "
                        + format.write(table.design()))
                .collect(Collectors.joining("; "));
        return levels.isEmpty() ? "read" : levels.replace("\u202F", "").replace("–", "none");
    }

    /** The same with the codes of the warnings. */
    default String logLine() {
        String codes = Wording.codes(result());
        return synopsis() + (codes.isEmpty() ? "" : " [" + codes + "]");
    }

    default void warnings(Section section) {
        section.warnings(result().warnings(), "");
    }

    /** The sections of plots, with something after their headings where a report has several analyses. */
    default List<Section> plots(String suffix) {
        return List.of();
    }

    /** The sections that say how the levels were found. */
    default List<Section> method(String suffix) {
        return List.of();
    }

    /** Writes the little that is shown of one site among many. */
    default void brief(Section section) {}

    default List<Section> sections() {
        Section levels = answer(new Section("Design levels"));
        Section warnings = new Section("Warnings");
        warnings(warnings);
        List<Section> sections =
                new ArrayList<>(List.of(levels, warnings.isEmpty() ? warnings.text("None.") : warnings));
        if (result() instanceof Result.OfRecord read) {
            sections.add(Closing.assumptions(new Section("What was assumed"), read.data()));
        }
        sections.addAll(plots(""));
        if (result() instanceof Result.OfRecord read) {
            sections.add(Closing.reading(read.data()));
        }
        sections.addAll(method(""));
        if (!result().settings().isEmpty()) {
            sections.add(Closing.settings(result().function(), result().settings()));
        }
        return sections;
    }
}
