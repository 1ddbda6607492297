package dev.tailwater.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tailwater.functions.Catalogue;
import dev.tailwater.functions.option.Option;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jsoup.nodes.Document;

/** What a client is spared. */
public final class ClientWords {
    /** The options whose names are no ordinary words. */
    private static final Pattern OPTIONS = Pattern.compile(Catalogue.ALL.stream()
            .flatMap(operation -> operation.options().stream())
            .map(Option::name)
            .filter(name -> !name.equals(name.toLowerCase(Locale.ROOT)))
            .distinct()
            .collect(Collectors.joining(
                    "|", "\\b(", ")\\b|\\b[a-z]{3,}=|(^|[.;] )(Set|Raise|Lower|Leave out|Check|Look|Do not) [a-z]|`")));

    private ClientWords() {}

    public static void assertNoOptionIn(String text) {
        assertThat(OPTIONS.matcher(text).results().map(MatchResult::group))
                .as(text)
                .isEmpty();
    }

    /** In its body, which ends where the analyst is spoken to. */
    public static void assertNoOptionIn(Document report) {
        report.select("section").stream()
                .takeWhile(section -> !section.select("h2").text().matches("For the analyst|Why they were read so"))
                .flatMap(section -> section.select("p, dd, td, figcaption").eachText().stream())
                .forEach(ClientWords::assertNoOptionIn);
    }
}
