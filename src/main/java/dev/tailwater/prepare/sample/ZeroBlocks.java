package dev.tailwater.prepare.sample;

import dev.tailwater.prepare.record.GaugeRecord;
import dev.tailwater.problem.Warning;
import dev.tailwater.problem.Warnings;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that are 0, as on a river that runs dry.
 *
 * @param blocks how many there are in all
 * @param setAside whether only the others are fitted, and a level's chance of exceedance is shared between the two
 */
public record ZeroBlocks(int count, int blocks, boolean setAside) {
    /** What a user can ask for. */
    public enum Treatment {
        KEEP,
        CONDITIONAL
    }

    static ZeroBlocks of(Maxima all, GaugeRecord record, BlockRules rules, Warnings warnings) {
        Double least = record.summary().min();
        Double floor = record.floor(rules.sign());
        boolean asked = rules.zeros() == Treatment.CONDITIONAL;
        int blocks = all.values().length;
        int zeros = least != null && least < 0 && !asked
                ? 0
                : (int) Arrays.stream(all.values()).filter(value -> value == 0).count();
        boolean setAside = rules.zeros() != null
                ? asked
                : zeros > 0 && (rules.sign() > 0 ? 4 * zeros >= blocks : floor != null && floor == 0);
        if (zeros > 0) {
            warnings.add(
                    Warning.Code.ZERO_BLOCKS,
                    zeros + " of " + blocks + " blocks " + (zeros == 1 ? "is" : "are") + " 0. "
                            + (setAside
                                    ? "They were set aside, and the levels allow for that share."
                                    : "The fit takes 0 for a value like any other."),
                    setAside
                            ? "Check that no 0 stands for a gap."
                            : "If it means a dry year, set `zeros=conditional`; if a gap, list it in `missingValues`.");
        }
        return new ZeroBlocks(zeros, blocks, setAside);
    }

    public Treatment treatment() {
        return setAside ? Treatment.CONDITIONAL : Treatment.KEEP;
    }

    /** Null unless they are set aside. */
    public @Nullable Double share() {
        return setAside ? Double.valueOf((double) count / blocks) : null;
    }
}
