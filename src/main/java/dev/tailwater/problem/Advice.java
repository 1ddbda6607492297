package dev.tailwater.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What an analyst can do about a finding. Each way in names an option in its own manner, so the text marks those: `unit`, or with a
 * value `tail=lower`.
 */
public record Advice(String marked) {
    private static final Pattern OPTION = Pattern.compile("`([a-z][A-Za-z]+)(=[^`]*)?`");
    /** What parts a note's finding from its advice. */
    private static final Pattern OF_A_NOTE = Pattern.compile("(?s)(.*\\.) Set ([a-z][A-Za-z]+(?:=\\S*[^\\s.])?)(.*)");

    /**
     * Some words, and the option that follows them.
     *
     * @param option empty at the end of the text
     * @param value with its equals sign, or empty
     */
    public record Piece(String words, String option, String value) {}

    public List<Piece> pieces() {
        List<Piece> pieces = new ArrayList<>();
        Matcher mark = OPTION.matcher(marked);
        int from = 0;
        for (; mark.find(); from = mark.end()) {
            String value = Objects.requireNonNullElse(mark.group(2), "");
            pieces.add(new Piece(marked.substring(from, mark.start()), mark.group(1), value));
        }
        pieces.add(new Piece(marked.substring(from), "", ""));
        return pieces;
    }

    /** With this before each option's name, such as the two dashes of a flag. */
    public String worded(String prefix) {
        if (marked.indexOf('`') < 0) {
            return marked;
        }
        StringBuilder text = new StringBuilder();
        pieces().forEach(piece -> text.append(piece.words)
                .append(piece.option.isEmpty() ? "" : prefix)
                .append(piece.option)
                .append(piece.value));
        return text.toString();
    }

    /** A note says what was assumed. It may end in a sentence that begins with "Set" and an option, which is its advice. */
    public static Advice inNote(String note) {
        Matcher parts = OF_A_NOTE.matcher(note);
        return new Advice(parts.matches() ? "Set `" + parts.group(2) + "`" + parts.group(3) : "");
    }

    /** A text that ends in this advice, without it. */
    public String removedFrom(String text) {
        return text.substring(0, text.length() - worded("").length()).stripTrailing();
    }
}
