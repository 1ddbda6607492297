package dev.tailwater.ingest.layout;

import dev.tailwater.ingest.record.Lists;
import dev.tailwater.ingest.text.Flag;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What the codes of a file's flags mean. */
public record Legend(Map<String, Flag> codes) {
    private static final String SIGN = "[*#$?!+†&@^~]{1,3}";
    private static final String CODE = "(" + SIGN + "|[A-Za-z]|[A-Z]{2}|\\d{1,3})";

    /** As in {@code 1='suspect'; 9='missing'} or {@code * means estimated}. */
    private static final Pattern PAIR = Pattern.compile(
            "(?<![\\w.*#/-])" + CODE
                    + "[\"')]?\\s*(?:[=:]|[-–] |means |indicates |denotes |marks )\\s*[\"']?(\\p{L}[^,;=:()]*?)(?=[,;=:().]|\\s\\S{1,3}\\s*[=:]|$)");

    /** A line of a code and its meaning alone. One space is enough only after a sign, which starts no sentence. */
    private static final Pattern ENTRY =
            Pattern.compile("(?:#+\\s+)?(?:(" + SIGN + ")[\\s,;]*|" + CODE + "(?:\\s{2,}|[\t,;]))(\\p{L}.{0,80})");

    /** In a list of flags, one space is enough after digits too. */
    private static final Pattern LISTED = Pattern.compile("[#/*\\s]*+(\\d{1,3}) (\\p{L}+(?: \\p{L}+)?)");

    private static final Pattern SENTENCE =
            Pattern.compile("([^.;]*)(?:marked|flagged|indicated|denoted|followed) (?:with|by) +(?:an? )?[\"'(]?("
                    + SIGN + "|[A-Z])(?!\\w)");
    private static final Pattern ON_FLAGS = Pattern.compile("(?i)flag|qualit|\\bq[ac_]|status");

    /** Digits explain a flag only where the text speaks of flags. A code that is given two meanings removes nothing. */
    public static Legend of(List<String> lines) {
        Map<String, Flag> codes = new HashMap<>();
        boolean onFlags = false;
        for (String line : Lists.where(lines, text -> text.length() <= 400)) {
            onFlags = ON_FLAGS.matcher(line).find() || (onFlags && line.matches("[#/\\s]*+\\w{1,3}\\b.*"));
            Map<String, String> said = new HashMap<>();
            Matcher entry = ENTRY.matcher(line);
            if (entry.matches() && !"#".equals(entry.group(1))) {
                said.put(entry.group(entry.group(1) != null ? 1 : 2), entry.group(3));
            }
            Matcher listed = LISTED.matcher(line);
            if (listed.matches() && !listed.group(2).matches(".* (values|days|rows|records)")) {
                said.put(listed.group(1), listed.group(2));
            }
            PAIR.matcher(line).results().forEach(pair -> said.put(pair.group(1), pair.group(2)));
            if (line.contains(" with ") || line.contains(" by ")) {
                SENTENCE.matcher(line).results().forEach(sentence -> said.put(sentence.group(2), sentence.group(1)));
            }
            for (Map.Entry<String, String> code : said.entrySet()) {
                if (onFlags || !Character.isDigit(code.getKey().charAt(0))) {
                    Flag meaning = Flag.ofMeaning(code.getValue());
                    codes.merge(code.getKey(), meaning, (first, second) -> first == second ? first : Flag.KEPT);
                }
            }
        }
        return new Legend(codes);
    }

    /** These meanings, and the others' for the codes that have none here. */
    public Legend and(Legend others) {
        Map<String, Flag> all = new HashMap<>(others.codes);
        all.putAll(codes);
        return new Legend(all);
    }

    /** The codes that remove a value. */
    public Set<String> removing() {
        return codes.keySet().stream()
                .filter(code -> codes.get(code) != Flag.KEPT)
                .collect(Collectors.toSet());
    }

    /** What a cell of a column of flags says, by a code or in words. */
    public Flag ofCell(String cell) {
        // pandas writes whole codes as 9.0 once one is missing.
        Flag coded = codes.get(cell.replaceFirst("(?<=\\d)[.,]0+$", ""));
        return coded != null ? coded : Flag.ofWord(cell);
    }
}
