package dev.tailwater.problem;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Bad input, or work beyond a limit. Its message names the cause and the mend. */
public final class Problem extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 60;
    private static final int MOST_LISTED = 30;

    /** The kinds of problem, each with its HTTP status. */
    public enum Code {
        INVALID_REQUEST(400, "Invalid request"),
        FORBIDDEN_SOURCE(403, "Forbidden source"),
        NOT_FOUND(404, "Not found"),
        METHOD_NOT_ALLOWED(405, "Method not allowed"),
        TOO_LARGE(413, "Too large"),
        UNREADABLE_FILE(422, "Unreadable file"),
        AMBIGUOUS_INPUT(422, "Ambiguous input"),
        TOO_FEW_VALUES(422, "Too few values"),
        NO_MLE(422, "No maximum likelihood estimate"),
        BUSY(429, "Busy"),
        INTERNAL_ERROR(500, "Internal error"),
        STORE_UNAVAILABLE(503, "Store unavailable");

        private final int status;
        private final String title;

        Code(int status, String title) {
            this.status = status;
            this.title = title;
        }

        public int status() {
            return status;
        }
    }

    /**
     * The problem as RFC 9457 lays it out.
     *
     * @param choices values of the option in {@code field} that would settle an ambiguity
     */
    @RegisterForReflection
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Details(
            int status,
            Code code,
            String title,
            String detail,
            @Nullable String field,
            @Nullable Integer line,
            @Nullable List<String> choices) {}

    private final transient Details details;
    private boolean outOfTime;

    private Problem(
            Code code, String detail, @Nullable String field, @Nullable Integer line, @Nullable List<String> choices) {
        super(detail, null, false, false);
        this.details = new Details(code.status, code, code.title, detail, field, line, choices);
    }

    public static Problem of(Code code, String detail) {
        return new Problem(code, detail, null, null, null);
    }

    public static Problem of(Details details) {
        return new Problem(details.code, details.detail, details.field, details.line, details.choices);
    }

    public static Problem invalid(String field, String detail) {
        return of(Code.INVALID_REQUEST, detail).about(field);
    }

    /** For an option that would have no effect, since the user expects one. */
    public static Problem unused(String option, String why) {
        return invalid(option, option + " " + why + " Leave it out.");
    }

    public static Problem tooLarge(String detail) {
        return of(Code.TOO_LARGE, detail);
    }

    /** Too large only for the time that was left, so that the same request could yet succeed. */
    public static Problem outOfTime(String detail) {
        Problem problem = tooLarge(detail);
        problem.outOfTime = true;
        return problem;
    }

    public boolean isOutOfTime() {
        return outOfTime;
    }

    public static Problem tooFew(String detail) {
        return of(Code.TOO_FEW_VALUES, detail);
    }

    public static Problem unreadable(String detail) {
        return of(Code.UNREADABLE_FILE, detail);
    }

    public static Problem unreadable(int line, String detail) {
        return unreadable("Line " + line + ": " + detail).atLine(line);
    }

    /** States the cause, and adds the option and the choices that settle it. */
    public static Problem ambiguous(String cause, String field, List<String> choices) {
        String mend = " Set " + field + (choices.size() == 1 ? " to " : " to one of ") + list(choices) + ".";
        return new Problem(Code.AMBIGUOUS_INPUT, cause + mend, field, null, List.copyOf(choices));
    }

    public Problem about(String field) {
        return new Problem(details.code, details.detail, field, details.line, details.choices);
    }

    /** With values of its option that would do. */
    public Problem offering(List<String> choices) {
        return new Problem(details.code, details.detail, details.field, details.line, List.copyOf(choices));
    }

    /** The same problem, said to lie in a named place. */
    public Problem within(String place) {
        return reworded(detail -> "In " + place + ": " + detail);
    }

    public Problem reworded(UnaryOperator<String> change) {
        return new Problem(details.code, change.apply(details.detail), details.field, details.line, details.choices);
    }

    public Problem atLine(int line) {
        return new Problem(details.code, details.detail, details.field, line, details.choices);
    }

    public Details details() {
        return details;
    }

    public Code code() {
        return details.code;
    }

    /** A user's text as it may stand in a message: quoted, short and on one line. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder("\"");
        text.codePoints()
                .limit(LONGEST_QUOTE)
                .forEach(c -> quoted.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return quoted.append(text.codePointCount(0, text.length()) > LONGEST_QUOTE ? "...\"" : "\"")
                .toString();
    }

    public static String list(Collection<String> texts) {
        String listed = texts.stream().limit(MOST_LISTED).map(Problem::quote).collect(Collectors.joining(", "));
        return texts.size() > MOST_LISTED ? listed + " and " + (texts.size() - MOST_LISTED) + " more" : listed;
    }
}
