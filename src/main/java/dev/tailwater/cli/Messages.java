package dev.tailwater.cli;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.PackedResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SitesResult;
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
import java.util.stream.Stream;

/** What standard error says of a result: what was assumed, and the warnings. */
final class Messages {
    /** The warnings of more sites than this are only counted. */
    private static final int MOST_SITES = 12;

    private Messages() {}

    static List<String> of(Result result) {
        if (!(result instanceof SitesResult many)) {
            return of(result, "").toList();
        } else if (many.sites().size() > MOST_SITES
                || many.sites().stream().anyMatch(site -> site.result() instanceof PackedResult)) {
            return counted(many);
        }
        return many.sites().stream()
                .flatMap(site -> site.result() == null
                        ? Failures.lines(
                                "Site " + Problem.quote(site.site()) + " was not analysed",
                                requireNonNull(site.error()))
                                .stream()
                        : of(site.result(), " on site " + Problem.quote(site.site())))
                .toList();
    }

    private static Stream<String> of(Result result, String where) {

        Section section = new Section("");
        Chapters.of(result).warnings(section);
        List<String> notes =
                result instanceof Result.OfRecord read ? read.data().notes() : List.of();
        return Stream.concat(
                notes.stream().map(note -> "Note" + where + ": " + note),
                section.passages().stream()
                        .filter(Passage.Alert.class::isInstance)
                        .map(Passage.Alert.class::cast)
                        .map(alert -> "Warning" + where + ": " + alert.title() + ". " + alert.message() + " ["
                                + alert.code() + "]"));
    }

    /** How many sites have each problem and each warning. */
    private static List<String> counted(SitesResult many) {
        Map<String, Integer> counts = new TreeMap<>();
        for (SitesResult.Entry site : many.sites()) {
            Problem.Details error = site.error();
            Stream<String> findings = error != null
                    ? Stream.of("Not analysed: " + error.title() + ". [" + error.code() + "]")
                    : requireNonNull(site.result())
                            .warningCodes()
                            .map(code ->
                                    "Warning: " + Warning.Code.valueOf(code).title() + ". [" + code + "]");
            findings.forEach(finding -> counts.merge(finding, 1, Integer::sum));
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
