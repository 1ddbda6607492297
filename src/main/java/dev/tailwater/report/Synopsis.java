package dev.tailwater.report;

import dev.tailwater.functions.result.RegionalResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.problem.Figures;
import dev.tailwater.report.section.LevelFormat;
import dev.tailwater.report.section.LevelTables;
import dev.tailwater.report.section.Wording;
import java.util.ArrayList;
import java.util.List;

/** A result in one line, for a log. */
public final class Synopsis {
    private Synopsis() {}

    public static String of(Result result) {
        if (result instanceof SitesResult many) {
            return many.sites().stream().filter(site -> site.result() != null).count() + " of "
                    + Figures.count(many.sites().size(), "site") + " analysed";
        }
        if (result instanceof RegionalResult region) {
            String codes = Wording.codes(result, ", ");
            return region.members().size() + " of "
                    + Figures.count(region.sites().size(), "site") + " pooled"
                    + (codes.isEmpty() ? "" : " [" + codes + "]");
        }
        List<String> parts = new ArrayList<>();
        LevelTables.sets(result).forEach((name, levels) -> {
            ReturnLevel design = ReturnLevel.design(levels);
            parts.add((name.isEmpty() ? "" : name + " ") + design.period() + "-year level "
                    + LevelFormat.of(result).write(design));
        });
        String codes = Wording.codes(result, ", ");
        return ((parts.isEmpty() ? "read" : String.join("; ", parts)) + (codes.isEmpty() ? "" : " [" + codes + "]"))
                .replace("\u202F", "")
                .replace("–", "none");
    }
}
