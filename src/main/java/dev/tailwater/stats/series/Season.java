package dev.tailwater.stats.series;

import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Some of the twelve calendar months.
 *
 * @param mask one bit for each, January's the lowest
 */
public record Season(int mask) {
    public static final Season WHOLE_YEAR = new Season((1 << 12) - 1);

    public static Season of(IntStream months) {
        return new Season(months.map(month -> 1 << (month - 1)).reduce(0, (a, b) -> a | b));
    }

    /** Months beyond 1 to 12 are those of other years. */
    public boolean contains(int month) {
        return (mask >> Math.floorMod(month - 1, 12) & 1) != 0;
    }

    /** In the order in which they come, from {@link #startMonth}. */
    public IntStream months() {
        int start = startMonth();
        return IntStream.range(start, start + 12).filter(this::contains).map(month -> (month - 1) % 12 + 1);
    }

    public int size() {
        return Integer.bitCount(mask);
    }

    /** Whether the months follow each other without a break. */
    public boolean isUnbroken() {
        return firstMonths().count() <= 1;
    }

    private IntStream firstMonths() {
        return IntStream.rangeClosed(1, 12).filter(month -> contains(month) && !contains(month - 1));
    }

    /** The month in which years must begin to keep the season whole: its first if it runs over New Year, else January. */
    public int startMonth() {
        return isUnbroken() && contains(12) && contains(1)
                ? firstMonths().findFirst().orElse(1)
                : 1;
    }

    /** The days of one season, on average. */
    public double days(Calendar calendar) {
        return months().mapToDouble(calendar::meanLengthOfMonth).sum();
    }

    /** Such as "April to September". */
    public String inWords() {
        List<String> names = months().mapToObj(month -> Month.of(month).name())
                .map(name -> name.charAt(0) + name.substring(1).toLowerCase(Locale.ROOT))
                .toList();
        return isUnbroken() && names.size() > 2
                ? names.get(0) + " to " + names.get(names.size() - 1)
                : String.join(names.size() == 2 ? " and " : ", ", names);
    }
}
