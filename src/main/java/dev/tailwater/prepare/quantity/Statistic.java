package dev.tailwater.prepare.quantity;

import java.util.Locale;
import java.util.regex.Pattern;

/** What a heading says that each value is, of the time that its row stands for. */
public enum Statistic {
    /** As in "annual maximum" or "Qpeak". */
    HIGHEST,
    /** As in "minimum flow" or "7Q". */
    LOWEST,
    /** As in "tmin": a day's lowest, of which the row may give the lowest, the mean or the highest. */
    OF_DAILY_LOWS,
    UNSAID;

    private static final Pattern CAPITAL = Pattern.compile("(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern PARTS = Pattern.compile("[^\\p{L}\\d]++");
    private static final Pattern HIGHS =
            Pattern.compile("\\b([a-su-z]?max\\w*|annualmax\\w*|\\w?peaks?\\w*|highest|largest|hq|hoch\\w+|tnx)\\b");
    private static final Pattern MEANS = Pattern.compile("\\b(mean|average|avg|mittel\\w*|moyen\\w*|medi[ao])\\b");
    private static final Pattern DAILY_LOWS =
            Pattern.compile("\\b(t ?min|tasmin|tn|min\\w* (air )?temp\\w*|temp\\w* min\\w*)\\b");

    /** After a number, or by itself, "min" is minutes. */
    private static final Pattern LOWS = Pattern.compile(
            "\\b(minim(um|a|o|al|ale|aal)s?|(?<!\\d )(?<=\\w )min|(?<!\\d )min(?= \\D)|([aqh]|annual|ann)min|min(flow|q|level)"
                    + "|lowest|low ?(flows?|waters?|tides?)|nq|nm\\d+q|\\d+q|niedrigwasser\\w*|etiages?|estiaje)\\b");

    /** Of a heading without accents or brackets. */
    static Statistic of(String heading) {
        String parted = PARTS.matcher(CAPITAL.matcher(heading).replaceAll(" ")).replaceAll(" ");
        String words = parted.strip().toLowerCase(Locale.ROOT);
        boolean means = MEANS.matcher(words).find();
        if (HIGHS.matcher(words).find()) {
            return means ? UNSAID : HIGHEST;
        }
        if (DAILY_LOWS.matcher(words).find() && !words.matches(".*\\b(annual|yearly|lowest)\\b.*")) {
            return OF_DAILY_LOWS;
        }
        return LOWS.matcher(words).find() ? LOWEST : UNSAID;
    }
}
