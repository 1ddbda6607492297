package dev.tailwater.ingest.publisher;

import dev.tailwater.ingest.choice.Chooser;
import dev.tailwater.ingest.layout.Columns;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The publishers whose files are known. Of two that recognise a file in the same way, the earlier has it. */
public final class Publishers {
    public static final List<Publisher> ALL = Stream.of(HeaderlessFiles.PUBLISHERS, HeadedFiles.PUBLISHERS)
            .flatMap(List::stream)
            .toList();

    private Publishers() {}

    /**
     * The choice as far as a file's first lines show it. {@link #byHeadings} completes it.
     *
     * @param stated the publisher, where the format knows it
     */
    public static Chooser<Publisher> byLines(@Nullable Publisher stated, List<String> lines) {
        Chooser<Publisher> publishers =
                new Chooser<Publisher>().otherwise("The file has no known publisher's layout.", Publisher.NONE);
        return stated != null
                ? publishers.offer(1, "The format says so.", true, stated)
                : publishers.rule(
                        10,
                        "The first lines are laid out as this publisher's are.",
                        () -> ALL.stream().filter(known -> known.frame(lines).isPresent()));
    }

    public static Publisher byHeadings(Chooser<Publisher> publishers, Columns columns) {
        return publishers
                .rule(
                        20,
                        "The headings are this publisher's.",
                        () -> ALL.stream().filter(known -> known.recognises(columns)))
                .choice();
    }
}
