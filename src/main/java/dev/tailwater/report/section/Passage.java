package dev.tailwater.report.section;

import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Svg;
import io.quarkus.qute.RawString;
import java.util.List;
import java.util.Map;

/** One thing that a section says. */
public sealed interface Passage {
    /** The name by which the report's template knows it. */
    String kind();

    /** In the form that the template reads. */
    Object content();

    /** Running text. */
    record Paragraph(String kind, String content) implements Passage {}

    /** A table whose first column names its rows. */
    record TextTable(List<String> head, List<List<String>> rows) implements Passage {
        @Override
        public String kind() {
            return "table";
        }

        @Override
        public Object content() {
            return Map.of("head", head, "rows", rows);
        }
    }

    /** Short texts by name. */
    record Facts(Map<String, String> byName) implements Passage {
        @Override
        public String kind() {
            return "facts";
        }

        @Override
        public Object content() {
            return byName.entrySet().stream()
                    .map(fact -> Map.of("name", fact.getKey(), "text", fact.getValue()))
                    .toList();
        }
    }

    /** A warning, or the problem of one part of a result. */
    record Alert(String title, String code, String message) implements Passage {
        @Override
        public String kind() {
            return "warning";
        }

        @Override
        public Object content() {
            return Map.of("title", title, "code", code, "message", message);
        }
    }

    /** Plots, which are drawn only for the template. */
    record Plots(List<Plot> plots) implements Passage {
        @Override
        public String kind() {
            return "plots";
        }

        @Override
        public Object content() {
            return plots.stream()
                    .map(plot -> Map.of(
                            "title",
                            plot.title(),
                            "caption",
                            plot.caption(),
                            "wide",
                            plot.wide(),
                            "svg",
                            new RawString(Svg.draw(plot))))
                    .toList();
        }
    }
}
