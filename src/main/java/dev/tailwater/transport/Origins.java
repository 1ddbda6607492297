package dev.tailwater.transport;

import dev.tailwater.problem.Problem;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The web pages that may use {@code source}. Any page can make a browser call a server that only its user reaches, and
 * can read the reply by pointing its own name at that server. But it cannot hide its {@code Origin}.
 *
 * @param listed those beside loopback, each as a browser writes it
 */
public record Origins(Set<String> listed) {
    private static final Pattern LOOPBACK =
            Pattern.compile("https?://(([a-z0-9-]+\\.)*localhost|127(\\.\\d{1,3}){3}|\\[::1])(:\\d{1,5})?");
    private static final Pattern ORIGIN = Pattern.compile("[a-z][a-z0-9+.-]*://[^/?#@*\\s]+");
    private static final int LONGEST = 300;

    /** From a list parted by commas or spaces. Throws {@link IllegalStateException} if an entry is no origin. */
    public static Origins parse(String list) {
        Set<String> listed = Pattern.compile("[,\\s]+")
                .splitAsStream(list)
                .filter(entry -> !entry.isEmpty())
                .map(Origins::normal)
                .collect(Collectors.toUnmodifiableSet());
        for (String origin : listed) {
            if (!ORIGIN.matcher(origin).matches()) {
                throw new IllegalStateException("TAILWATER_ORIGINS has " + Problem.quote(origin)
                        + ", which is no origin. List each as in https://maps.example.org, with no path or wildcard.");
            }
        }
        return new Origins(listed);
    }

    private static String normal(String origin) {
        return origin.strip()
                .toLowerCase(Locale.ROOT)
                .replaceFirst("/$", "")
                .replaceFirst("^(http://.*):80$|^(https://.*):443$", "$1$2");
    }

    public boolean allow(String origin) {
        return origin.length() <= LONGEST
                && (LOOPBACK.matcher(normal(origin)).matches() || listed.contains(normal(origin)));
    }

    static Problem refusal(String origin) {
        String detail = "A page from " + Problem.quote(origin)
                + " may not use source. Post the file itself to /files/{function}, or add the page's origin to TAILWATER_ORIGINS.";
        return Problem.of(Problem.Code.FORBIDDEN_SOURCE, detail).about("source");
    }
}
