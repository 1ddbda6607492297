package dev.tailwater.report.section;

import dev.tailwater.problem.Advice;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.report.plot.Plot;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A part of a report. Passages appear in the order in which they are added. */
public final class Section {
    private final String heading;
    private final List<Passage> passages = new ArrayList<>();

    public Section(String heading) {
        this.heading = heading;
    }

    public Section add(Passage passage) {
        passages.add(passage);
        return this;
    }

    public Section text(String paragraph) {
        return add(new Passage.Paragraph("text", paragraph));
    }

    /** The one sentence that a reader should take away. */
    public Section headline(String sentence) {
        return add(new Passage.Paragraph("headline", sentence));
    }

    public Section reference(String source) {
        return add(new Passage.Paragraph("reference", source));
    }

    public Section code(String text) {
        return add(new Passage.Paragraph("code", text));
    }

    /** A table whose first column names its rows. */
    public Section table(List<String> head, List<List<String>> rows) {
        return add(new Passage.TextTable(head, rows));
    }

    public Section facts(Map<String, String> facts) {
        return add(new Passage.Facts(new LinkedHashMap<>(facts)));
    }

    /** What stopped a part of the work, which only the analyst is told in full. */
    public Section problem(String title, Problem.Details error) {
        return add(new Passage.Alert(title, error.code().name(), "", new Advice(error.detail())));
    }

    public Section warnings(List<Warning> warnings, String prefix) {
        warnings.forEach(warning -> add(new Passage.Alert(
                prefix + warning.code().title(),
                warning.code().name(),
                Wording.brief(warning.finding(), 1000),
                warning.advice())));
        return this;
    }

    public Section note(String note) {
        Advice advice = Advice.inNote(note);
        return add(new Passage.Note(Wording.brief(advice.removedFrom(note), 300), advice));
    }

    public Section plot(Plot plot) {
        return plots(List.of(plot));
    }

    public Section plots(List<Plot> plots) {
        return plots.isEmpty() ? this : add(new Passage.Plots(List.copyOf(plots)));
    }

    public boolean isEmpty() {
        return passages.isEmpty();
    }

    public List<Passage> passages() {
        return List.copyOf(passages);
    }

    /** In the form that the report's template reads. */
    public Map<String, Object> data() {
        List<Map<String, Object>> blocks = passages.stream().map(Passage::data).toList();
        return Map.of("heading", heading, "blocks", blocks);
    }
}
