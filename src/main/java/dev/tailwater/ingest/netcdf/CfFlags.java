package dev.tailwater.ingest.netcdf;

import static java.util.Objects.requireNonNull;

import dev.tailwater.ingest.text.Flag;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A variable of flags, by section 3.5 of the CF conventions.
 *
 * @param doubts the conditions whose meaning speaks against a value
 */
record CfFlags(Variable variable, List<Condition> doubts) {
    private static final Pattern TWIN = Pattern.compile("(?i)_(q[ac]|flags?|quality|status)(_(flags?|control))?");

    /** The failures of an instrument or a test, which only a flag's meaning names. */
    private static final Pattern FAILURE =
            Pattern.compile("_(nonfunctional|malfunction|fault|fail(ed|s|ure)?|spike|out(side|_of)_(valid_)?range)_");

    private static final Pattern DENIED =
            Pattern.compile("_(no|not|non|without|corrected|removed|replaced|filled|interpolated|estimated)_");
    private static final Pattern NOT_GOOD = Pattern.compile("_not_(good|valid|usable)_");

    /** Holds for a flag whose bits under the mask are those of the value, or without a value are not all 0. */
    record Condition(long mask, @Nullable Long value) {
        boolean holds(long flag) {
            return value == null ? (flag & mask) != 0 : ((flag ^ value) & mask) == 0;
        }
    }

    static boolean isOne(Variable variable) {
        return variable.type() != null && !variable.text("flag_meanings").isEmpty();
    }

    /** Whether a variable has the flags of another, which lists it as ancillary or lends it its name. */
    static boolean areOf(Variable flags, Variable values) {
        String name = flags.name();
        return isOne(flags)
                && !name.equals(values.name())
                && (values.named("ancillary_variables").contains(name)
                        || (name.startsWith(values.name())
                                && TWIN.matcher(name.substring(values.name().length()))
                                        .matches()));
    }

    /** Empty if its meanings do not pair with its values or its masks. */
    static Optional<CfFlags> of(Variable variable) {
        String[] meanings = variable.text("flag_meanings").split("[\\s,]+", 1000);
        double[] values = Packing.numbers(variable, "flag_values");
        double[] masks = Packing.numbers(variable, "flag_masks");
        if (values.length + masks.length == 0
                || IntStream.of(values.length, masks.length)
                        .anyMatch(count -> count != 0 && count != meanings.length)) {
            return Optional.empty();
        }
        // A byte of 200 may be written as -56 on one side only.
        NumberType type = requireNonNull(variable.attributes().get(values.length > 0 ? "flag_values" : "flag_masks"))
                .type();
        long all = type != null && type.bytes < Long.BYTES && type.isWhole() ? (1L << (8 * type.bytes)) - 1 : -1;
        List<Condition> doubts = IntStream.range(0, meanings.length)
                .filter(i -> speaksAgainst(meanings[i]))
                .mapToObj(i -> new Condition(
                        masks.length > 0 ? (long) masks[i] & all : all,
                        values.length > 0 ? Long.valueOf((long) values[i]) : null))
                .toList();
        return Optional.of(new CfFlags(variable, doubts));
    }

    private static boolean speaksAgainst(String meaning) {
        String words = "_" + meaning.replaceAll("(?<=[a-z])(?=[A-Z])", "_").toLowerCase(Locale.ROOT) + "_";
        return Flag.ofMeaning(words) != Flag.KEPT
                || NOT_GOOD.matcher(words).find()
                || (FAILURE.matcher(words).find() && !DENIED.matcher(words).find());
    }

    /** A flag that is itself missing says nothing. */
    boolean doubt(double flag) {
        for (Condition condition : doubts) {
            if (!Double.isNaN(flag) && condition.holds((long) flag)) {
                return true;
            }
        }
        return false;
    }
}
