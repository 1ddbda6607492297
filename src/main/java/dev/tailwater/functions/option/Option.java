package dev.tailwater.functions.option;

import dev.tailwater.problem.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One option of a function. The same record parses requests, fills {@code settings} and describes the API.
 *
 * @param fallback the default, or null if there is none or it depends on the data
 * @param example a value as it would stand in JSON
 */
public record Option<T>(
        String name,
        OptionType<T> type,
        @Nullable T fallback,
        String description,
        @Nullable Object example) {

    public static <T> Option<T> of(String name, OptionType<T> type, T fallback) {
        return new Option<>(name, type, fallback, "", type.write(fallback));
    }

    /** One without a default. */
    public static <T> Option<T> optional(String name, OptionType<T> type, Object example) {
        return new Option<>(name, type, null, "", example);
    }

    /** A choice among the constants of its default's kind. */
    public static <E extends Enum<E>> Option<E> among(String name, E fallback) {
        return of(name, OptionType.choice(fallback.getDeclaringClass().getEnumConstants()), fallback);
    }

    /** The same without a default. */
    public static <E extends Enum<E>> Option<E> optional(String name, E example) {
        return optional(name, among(name, example).type, OptionType.spell(example));
    }

    /** A field of an object within a request, which the API does not describe by itself. */
    public static <T> Option<T> field(String name, OptionType<T> type) {
        return new Option<>(name, type, null, "", null);
    }

    public Option<T> withoutDefault() {
        return new Option<>(name, type, null, description, example);
    }

    public Option<T> means(String words) {
        return new Option<>(name, type, fallback, words, example);
    }

    /** The lists joined, each name once. */
    @SafeVarargs
    public static List<Option<?>> union(List<? extends Option<?>>... lists) {
        Map<String, Option<?>> byName = new LinkedHashMap<>();
        for (List<? extends Option<?>> list : lists) {
            list.forEach(option -> byName.putIfAbsent(option.name(), option));
        }
        return List.copyOf(byName.values());
    }

    public Problem invalid(String detail) {
        return Problem.invalid(name, detail);
    }

    /** For where it would have no effect. */
    public Problem unused(String why) {
        return Problem.unused(name, why);
    }

    /** The default as it would stand in JSON. */
    public @Nullable Object writtenFallback() {
        return fallback == null ? null : type.write(fallback);
    }
}
