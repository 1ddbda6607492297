package dev.tailwater.functions.option;

import dev.tailwater.problem.Problem;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The options of a request as they were given. A null value is the same as none, and asks for the default. */
public record Options(Map<String, Object> given) {
    public static final Options NONE = new Options(Map.of());

    /** From query parameters or form fields, in which "null" and nothing at all stand for null. */
    public static Options ofText(Map<String, String> parameters) {
        Map<String, Object> given = new LinkedHashMap<>();
        parameters.forEach((name, text) -> given.put(name, text.isEmpty() || text.equals("null") ? null : text));
        return new Options(given);
    }

    /** The text of an option that is given twice, which makes a list. */
    public static String joined(String name, Object first, Object second) {
        return first + (name.equals(ReportRemarks.OPTION.name()) ? "\n" : ",") + second;
    }

    /** The value given, or else the default, or else null. */
    public <T> @Nullable T find(Option<T> option) {
        Object raw = given.get(option.name());
        return raw == null ? option.fallback() : option.type().parse(option.name(), raw);
    }

    /** The value of an option that has no default of its own, or else this one. */
    public <T> T orElse(Option<T> option, T absent) {
        return Objects.requireNonNullElse(find(option), absent);
    }

    /** The value of an option that has a default or is required. */
    public <T> T get(Option<T> option) {
        T value = find(option);
        if (value == null) {
            throw option.invalid(
                    option.name() + " is required, and must be " + option.type().expected() + ".");
        }
        return value;
    }

    /** Whether the option is given, and differs from its default. */
    public boolean changes(Option<?> option) {
        return !Objects.equals(find(option), option.fallback());
    }

    /** Refuses options that would have no effect, since the user expects one. */
    public void refuse(String why, Option<?>... options) {
        refuse(why, List.of(options));
    }

    public void refuse(String why, List<Option<?>> options) {
        for (Option<?> option : options) {
            if (changes(option)) {
                throw option.unused(why);
            }
        }
    }

    public <T> Options with(Option<T> option, @Nullable T value) {
        Map<String, Object> changed = new LinkedHashMap<>(given);
        changed.put(option.name(), value == null ? null : option.type().write(value));
        return new Options(changed);
    }

    public Options without(String name) {
        Map<String, Object> changed = new LinkedHashMap<>(given);
        changed.remove(name);
        return new Options(changed);
    }

    /** These options, and over them the others. */
    public Options and(Options others) {
        Map<String, Object> merged = new LinkedHashMap<>(given);
        merged.putAll(others.given);
        return new Options(merged);
    }

    /** Refuses an unknown name, and names the nearest known one. */
    public void checkNames(String owner, Collection<String> known) {
        for (String name : given.keySet()) {
            if (!known.contains(name)) {
                throw Problem.invalid(
                        name.length() > 100 ? name.substring(0, 100) : name,
                        unknown(owner, name) + " The nearest is " + nearest(name, known)
                                + "; use that or leave it out.");
            }
        }
    }

    /** How the refusal of an unknown name begins. */
    public static String unknown(String owner, String name) {
        return owner + " has no option " + Problem.quote(name) + ".";
    }

    /** Every option with its value or default, as they stand in JSON. Refuses a value of the wrong type. */
    public Map<String, Object> settings(List<Option<?>> options) {
        Map<String, Object> settings = new LinkedHashMap<>();
        options.forEach(option -> settings.put(option.name(), written(option)));
        return settings;
    }

    <T> @Nullable Object written(Option<T> option) {
        T value = find(option);
        return value == null ? null : option.type().write(value);
    }

    /** The name that takes the fewest edits to reach, whatever the case. */
    public static String nearest(String name, Collection<String> known) {
        String wanted = name.substring(0, Math.min(name.length(), 60)).toLowerCase(Locale.ROOT);
        return known.stream()
                .min(Comparator.comparingInt(candidate -> edits(wanted, candidate.toLowerCase(Locale.ROOT))))
                .orElse("");
    }

    /** Edits without substitution, so that a name is nearer to one that contains it than to one of its length. */
    private static int edits(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 0; j < b.length(); j++) {
                int cost = a.charAt(i) == b.charAt(j) ? diagonal : Math.min(row[j], row[j + 1]) + 1;
                diagonal = row[j + 1];
                row[j + 1] = cost;
            }
        }
        return row[b.length()];
    }

    /** Whether the option is given, even as its default. */
    public boolean has(Option<?> option) {
        return given.get(option.name()) != null;
    }

    /** The value given, or null even if there is a default. */
    public <T> @Nullable T stated(Option<T> option) {
        return has(option) ? find(option) : null;
    }

    public Options without(List<Option<?>> options) {
        return options.stream().map(Option::name).reduce(this, Options::without, Options::and);
    }
}
