package dev.tailwater.prepare.quantity;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words by which a heading names what is measured. All are in lower case and without accents. */
final class Vocabulary {
    /**
     * A word of the field.
     *
     * @param quantity null for one that names none by itself
     * @param technical whether it is too long or too odd to be part of a name by chance, and so counts within any word
     */
    record Term(String stem, @Nullable Quantity quantity, boolean technical) {
        boolean rulesOutRain() {
            return quantity == Quantity.FLOW || NOT_RAIN.contains(stem);
        }

        boolean isNeverNegative() {
            return quantity == Quantity.FLOW || quantity == Quantity.RAIN;
        }
    }

    /** Of two that a heading names, the earlier wins. A river's stage and a lake's level are none of the quantities. */
    static final List<Term> TERMS = Stream.of(
                    terms(
                            Quantity.OTHER,
                            "stage snow snowfall period lake",
                            "gageheight gaugeheight direction groundwater pressure 00065"),
                    terms(Quantity.TEMPERATURE, "temp tmax tmin tavg tmean", "temperat tasmax tasmin"),
                    terms(Quantity.WAVES, "wave swh hsig", "wvht hm0 seegang"),
                    terms(Quantity.WIND, "wind gust", "wspd"),
                    terms(
                            Quantity.FLOW,
                            "flow debit caudal",
                            "discharge abfluss durchfluss debiet vazao portata runoff 00060"),
                    terms(Quantity.SEA_LEVEL, "sealevel seasurface tide tidal surge", "aslv"),
                    terms(
                            Quantity.RAIN,
                            "rain rainfall precip ppt pluie chuva lluvia",
                            "precipit prcp niederschlag neerslag"),
                    terms(null, "level", "m3s ft3s cfs cumec"))
            .flatMap(terms -> terms)
            .toList();

    private static final Set<String> STEMS = TERMS.stream().map(Term::stem).collect(Collectors.toUnmodifiableSet());

    /** Publishers' codes, which count only as a whole heading. */
    private static final List<Map.Entry<Pattern, Quantity>> CODES = List.of(
            Map.entry(Pattern.compile("t[gxn]|t2m|tas|[aw]tmp"), Quantity.TEMPERATURE),
            Map.entry(Pattern.compile("hs|hmax"), Quantity.WAVES),
            Map.entry(Pattern.compile("gst|f[xf]x?"), Quantity.WIND),
            Map.entry(Pattern.compile("q|peakva"), Quantity.FLOW),
            Map.entry(Pattern.compile("ssh"), Quantity.SEA_LEVEL),
            Map.entry(Pattern.compile("rh|rd|rr|r1|rs|pr|prec|tp|hpcp|rws10|rre150.*"), Quantity.RAIN));

    /** Symbols, which count with what is said of them, as in Qmax and P24h. */
    private static final Map<String, Quantity> SYMBOLS = Map.of(
            "q",
            Quantity.FLOW,
            "hq",
            Quantity.FLOW,
            "nq",
            Quantity.FLOW,
            "p",
            Quantity.RAIN,
            "rr",
            Quantity.RAIN,
            "rx",
            Quantity.RAIN,
            "hs",
            Quantity.WAVES);

    private static final Pattern SYMBOL =
            Pattern.compile("(?:annual|max|min|peak|mean|daily)*+(?<symbol>hq|nq|hs|rr|rx|q|p)"
                    + "(?:max|min|peak|mean|obs|sim|daily|annual|mm|\\d{1,4}(?:min|hr?|d(?:ay)?))*+");

    /** The stems beside which even a record that is mostly 0 is not rain, as it is not beside those of a flow. */
    private static final Set<String> NOT_RAIN = set("level stage wave wind snow snowfall m3s ft3s cfs cumec");

    private static final String QUALIFIERS =
            "max maxi maximum min minimum mean avg ave average peak annual ann daily day hourly"
                    + " hour hr monthly yearly year total tot sum acc accum cum obs observed measured sim model raw net gauge gage"
                    + " gauged sig sfc mm cm ft cfs cms ms kt kts kmh mph deg degc mittel tages jahres medio maximo maxima minimo minima"
                    + " moyen diario diaria";

    /** What can stand before a stem in one word, as in "streamflow". */
    private static final Set<String> BEFORE = set(
            QUALIFIERS
                    + " event stream river base low high quick flood storm in out over water air soil sea surface significant luft wasser");

    /** The stems in which no name ends, so that anything can stand before them, as in "naturalflow". */
    private static final Set<String> ENDINGS = set("flow temp surge level pluie");

    /** What can stand after it, as in "windspeed". */
    private static final Set<String> AFTER = set(QUALIFIERS
            + " s es m c f in height hgt ht speed spd vel velocity depth rate amount intensity value val data melt geschwindigkeit"
            + " geschw starke staerke spitze spitzen boe boen boee boeen snelheid stoot stoten kracht");

    /** After one of these, a heading says where. */
    static final Set<String> WHERE = set("at near nr bei bij");

    /** The words that places are named after. */
    static final Set<String> NAMESAKES = set("wind wave tide snow stage gust surge rain");

    /** Before one of these, such a word is part of a name, as in "Wind River". */
    static final Set<String> PLACES = set(
            "river creek brook beck burn fork falls springs lake pond reservoir dam bay cove harbor harbour"
                    + " beach island point head hill hills mountain ridge rock gap pass canyon valley park farm mill bridge road city town");

    private static final int LONGEST_COMPOUND = 48;

    private Vocabulary() {}

    private static Set<String> set(String words) {
        return Set.of(words.split(" "));
    }

    private static Stream<Term> terms(@Nullable Quantity quantity, String everyday, String technical) {
        return Stream.concat(
                Stream.of(everyday.split(" ")).map(stem -> new Term(stem, quantity, false)),
                Stream.of(technical.split(" ")).map(stem -> new Term(stem, quantity, true)));
    }

    static Optional<Quantity> ofCode(String heading, Unit unit) {
        return CODES.stream()
                .filter(code -> code.getKey().matcher(heading).matches())
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> ofSymbol(heading, unit));
    }

    /** P is also a pressure or a probability, so it needs more to be rain, and no other unit. */
    private static Optional<Quantity> ofSymbol(String heading, Unit unit) {
        Matcher parts = SYMBOL.matcher(heading);
        if (!parts.matches()) {
            return Optional.empty();
        }
        boolean rain = unit.written() == null ? !heading.equals("p") : unit.isDepth();
        return Optional.ofNullable(SYMBOLS.get(parts.group("symbol")))
                .filter(quantity -> quantity != Quantity.RAIN || rain);
    }

    /** Whether the stem at this place is the word itself, or has only qualifiers and other stems around it. */
    static boolean isCompound(String word, int start, int end) {
        return word.length() <= LONGEST_COMPOUND
                && !word.equals("temps")
                && (ENDINGS.contains(word.substring(start, end)) || isMadeOf(word.substring(0, start), BEFORE))
                && isMadeOf(word.substring(end), AFTER);
    }

    /** Whether a word says what or how, and so is no name. */
    static boolean isKnown(String word) {
        return TERMS.stream().anyMatch(term -> term.technical && word.contains(term.stem))
                || (word.length() <= LONGEST_COMPOUND && (isMadeOf(word, BEFORE) || isMadeOf(word, AFTER)));
    }

    private static boolean isMadeOf(String text, Set<String> qualifiers) {
        BitSet reached = new BitSet();
        reached.set(0);
        for (int from = 0; from >= 0 && from < text.length(); from = reached.nextSetBit(from + 1)) {
            for (int to = from + 1; to <= text.length(); to++) {
                String part = text.substring(from, to);
                if (qualifiers.contains(part) || STEMS.contains(part)) {
                    reached.set(to);
                }
            }
        }
        return reached.get(text.length());
    }
}
