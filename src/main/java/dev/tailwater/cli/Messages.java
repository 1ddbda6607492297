package dev.tailwater.cli;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.PackedResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.problem.Advice;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.report.chapter.Chapters;
import dev.tailwater.report.section.Passage;
import dev.tailwater.report.section.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What standard error says of a result: what was assumed, and the warnings. */
final class Messages {
    /** The warnings of more sites than this are only counted. */
    private static final int MOST_SITES = 12;

    private Messages() {}

    static List<String> of(Result result) {
        if (!(result instanceof SitesResult many)) {
            return of(result, "");
        } else if (many.sites().size() > MOST_SITES || many.results().anyMatch(PackedResult.class::isInstance)) {
            return counted(many);
        }
        List<String> lines = new ArrayList<>();
        for (SitesResult.Entry site : many.sites()) {
            String name = Problem.quote(site.site());
            lines.addAll(
                    site.result() == null
                            ? Failures.lines("Site " + name + " was not analysed", requireNonNull(site.error()))
                            : of(site.result(), " on site " + name));
        }
        return lines;
    }

    private static List<String> of(Result result, String where) {
        List<String> lines = new ArrayList<>();
        if (result instanceof Result.OfRecord read) {
            for (String note : read.data().notes()) {
                Advice advice = Advice.inNote(note);
                lines.add(
                        "Note" + where + ": " + (advice.removedFrom(note) + " " + advice.worded(Grammar.FLAG)).strip());
            }
        }
        Section section = new Section("");
        Chapters.of(result).warnings(section);
        for (Passage passage : section.passages()) {
            if (passage instanceof Passage.Alert alert) {
                lines.add("Warning" + where + ": " + alert.title() + ". "
                        + (alert.finding() + " " + alert.advice().worded(Grammar.FLAG)).strip() + " [" + alert.code()
                        + "]");
            }
        }
        return lines;
    }

    /** How many sites have each problem and each warning. */
    private static List<String> counted(SitesResult many) {
        Map<String, Integer> counts = new TreeMap<>();
        for (SitesResult.Entry site : many.sites()) {
            Problem.Details error = site.error();
            if (error != null) {
                counts.merge("Not analysed: " + error.title() + ". [" + error.code() + "]", 1, Integer::sum);
                continue;
            }
            for (String code : requireNonNull(site.result()).warningCodes().toList()) {
                counts.merge("Warning: " + Warning.Code.valueOf(code).title() + ". [" + code + "]", 1, Integer::sum);
            }
        }
        List<String> lines = new ArrayList<>();
        counts.forEach((finding, count) -> lines.add(finding.replace(
                ". [", ", at " + count + " of " + Figures.count(many.sites().size(), "site") + ". [")));
        if (!lines.isEmpty()) {
            lines.add("The CSV has each site's codes. Analyse a site alone for their text.");
        }
        return lines;
    }
}
