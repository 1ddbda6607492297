package dev.tailwater.report.section;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.problem.Advice;
import dev.tailwater.report.plot.Plot;
import dev.tailwater.report.plot.Svg;
import io.quarkus.qute.RawString;
import java.util.List;
import java.util.Map;

/** One thing that a section says. */
public sealed interface Passage {
    /** In the form that the report's template reads: its kind, and its content. */
    Map<String, Object> data();

    private static Map<String, Object> block(String kind, Object content) {
        return Map.of("kind", kind, "content", content);
    }

    /** Running text. */
    record Paragraph(String kind, String content) implements Passage {
        @Override
        public Map<String, Object> data() {
            return block(kind, content);
        }
    }

    /** A table whose first column names its rows. */
    record TextTable(List<String> head, List<List<String>> rows) implements Passage {
        @Override
        public Map<String, Object> data() {
            return block("table", Map.of("head", head, "rows", rows));
        }
    }

    /** Short texts by name. */
    record Facts(Map<String, String> byName) implements Passage {
        @Override
        public Map<String, Object> data() {
            return block("facts", byName);
        }
    }

    /** A warning, or the problem of one part of a result. Its advice is shown only to the analyst. */
    record Alert(String title, String code, String finding, Advice advice) implements Passage {
        @Override
        public Map<String, Object> data() {
            return block("warning", Map.of("title", title, "finding", finding));
        }
    }

    /** Something that was assumed, with any advice for the analyst. */
    record Note(String finding, Advice advice) implements Passage {
        @Override
        public Map<String, Object> data() {
            return block("text", finding);
        }
    }

    /**
     * The advice on a warning or a note.
     *
     * @param code empty for a note
     * @param prefix what stands before an option's name
     */
    record Tip(String about, String code, Advice advice, String prefix) implements Passage {
        @Override
        public Map<String, Object> data() {
            List<Map<String, String>> pieces = Lists.map(
                    advice.pieces(),
                    piece -> Map.of(
                            "words",
                            Wording.brief(piece.words(), 1000),
                            "option",
                            piece.option(),
                            "value",
                            Wording.brief(piece.value())));
            return block("tip", Map.of("about", about, "code", code, "pieces", pieces, "prefix", prefix));
        }
    }

    /** Plots, which are drawn only for the template. */
    record Plots(List<Plot> plots) implements Passage {
        @Override
        public Map<String, Object> data() {
            return block("plots", plots.stream().map(Plots::drawn).toList());
        }

        private static Map<String, Object> drawn(Plot plot) {
            RawString svg = new RawString(Svg.draw(plot));
            return Map.of("title", plot.title(), "caption", plot.caption(), "wide", plot.wide(), "svg", svg);
        }
    }
}
