package dev.tailwater.report.section;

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

    public Section warning(String title, String code, String message) {
        return add(new Passage.Alert(title, code, Wording.brief(message, 1000)));
    }

    public Section warnings(List<Warning> warnings, String prefix) {
        warnings.forEach(warning ->
                warning(prefix + warning.code().title(), warning.code().name(), warning.message()));
        return this;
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
