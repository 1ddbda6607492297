package dev.tailwater.ingest.missing;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the text around a file's data says about the numbers that stand for no value. */
public record GapStatements(List<String> lines) {
    private static final String NUMBER = "([-+]?\\d+(?:[.,]\\d+)?(?:e[-+]?\\d+)?)";

    /** Names of the marker itself, which may be any number. */
    private static final String MARKER =
            "(?:missing|invalid|null|absent|fill|no[ _-]?data)[ _-]?(?:(?:data|values?)[ _-]?)?(?:code|flag|indicator|marker)"
                    + "|(?:missing|invalid|null|nil|nan?|dummy|undefined|fill)(?: data)?[ _-]?val(?:ue)?|no[ _-]?data(?:[ _-]?value)?"
                    + "|fehlwert(?:kennung)?|valeur manquante|valor (?:faltante|ausente|perdido)|ontbrekende waarde|(?:dato|valore) mancante";

    /** Words before a number that may as well count the gaps. */
    private static final String GAPS = "missing(?:[ _](?:data|values|observations|days))?|gaps?|fehlwerte";

    private static final String WRITTEN = "indicated|denoted|coded|marked|represented|given|shown|flagged";
    private static final Pattern DECLARED = Pattern.compile("(?i)(?<!\\p{L})(?:(" + MARKER + ")|" + GAPS + ")"
            + "((?:[\\s:=,;\"'(]|is|are|as|by|with|to|set|a|the|value|of|" + WRITTEN + "){1,20}?)"
            + NUMBER + "(?![\\d.]*\\d|[-/:]\\d|\\s*(?:%|days?|values?|rows?|records?|of|out)(?!\\p{L}))");
    private static final Pattern DECLARED_FIRST = Pattern.compile(
            "(?i)(?<![\\w.-])" + NUMBER
                    + "[\"')]?\\s*(?:[=:]|- |means|indicates|denotes|represents|marks|is|for)\\s*[\"']?(?:an? )?(?:missing|no ?data|null|nil)");
    private static final Pattern COUNT =
            Pattern.compile("(?i)(number|count|total|no\\.|n|percent(age)?|%|days)[ _]?(of|with)?[ _]$");
    private static final Pattern ON_GAPS = Pattern.compile(
            "(?iu)missing|absent|invalid|undefined|unavailable|dummy|no[ _-]?(data|value|obs|meas|record|reading)"
                    + "|not (avail|meas|obs|record)|\\b(gaps?|null|nil|nan?|n/a)\\b|fehl|lücke|kein|ausfall|ontbre|hiaat|manquant"
                    + "|lacune|faltant|ausen|sin dato|sem dado|falha|mancant|saknas|mangl|puuttu|brak|chyb|欠測|缺测");
    private static final Pattern ON_EXTREMES =
            Pattern.compile("(?iu)max|highest|largest|peak|range|höchst|hoogst|m[aá][sx]{1,2}im");
    private static final Pattern ANY_NUMBER = Pattern.compile("(?<![\\w.-])-?\\d{1,12}(?:\\.\\d{1,9})?");

    public GapStatements {
        lines = lines.stream().filter(line -> line.length() <= 400).toList();
    }

    /** The numbers that are declared to mean missing. */
    public Set<Double> declared() {
        Set<Double> markers = new TreeSet<>();
        for (String line : lines) {
            for (MatchResult said : DECLARED.matcher(line).results().toList()) {
                boolean names = said.group(1) != null || said.group(2).matches("(?i).*(as|by|with|to|coded).*");
                boolean counts = COUNT.matcher(line.substring(0, said.start())).find();
                if (isOdd(said.group(3)) || (names && !counts)) {
                    markers.add(number(said.group(3)));
                }
            }
            for (MatchResult said : DECLARED_FIRST.matcher(line).results().toList()) {
                if (isOdd(said.group(1))) {
                    markers.add(number(said.group(1)));
                }
            }
        }
        return markers;
    }

    /** The numbers on lines about gaps. Each may be a marker or a count, which only the values can tell. */
    public Set<Double> mentioned() {
        return lines.stream()
                .filter(ON_GAPS.asPredicate().and(ON_EXTREMES.asPredicate().negate()))
                .flatMap(line -> ANY_NUMBER.matcher(line).results())
                .map(found -> number(found.group()))
                .filter(number -> number != 0)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether a number can be neither a count nor the code of a flag. */
    private static boolean isOdd(String number) {
        return number.matches("-.*[1-9].*|9{3,}([.,]\\d+)?|99[.,]9+|.*[eE].*");
    }

    private static double number(String text) {
        return Double.parseDouble(text.replace(',', '.')) + 0.0;
    }
}
