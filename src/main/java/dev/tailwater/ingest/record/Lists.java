package dev.tailwater.ingest.record;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the rules ask of a file's first lines, rows and cells. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> where(List<T> items, Predicate<T> test) {
        return items.stream().filter(test).toList();
    }

    public static <T, R> List<R> map(List<T> items, Function<T, R> function) {
        return items.stream().map(function).toList();
    }

    public static <T> int count(List<T> items, Predicate<T> test) {
        return (int) items.stream().filter(test).count();
    }

    /** Whether over half of them pass a test. */
    public static <T> boolean most(List<T> items, Predicate<T> test) {
        return 2 * count(items, test) > items.size();
    }

    /** The index of the first that passes a test; -1 if none. */
    public static <T> int indexOf(List<T> items, Predicate<T> test) {
        for (int i = 0; i < items.size(); i++) {
            if (test.test(items.get(i))) {
                return i;
            }
        }
        return -1;
    }

    public static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
