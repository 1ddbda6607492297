package dev.tailwater.ingest.record;

import io.quarkus.runtime.annotations.RegisterForReflection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One guess about a file, as {@code inspect} reports it.
 *
 * @param option the option that changes it, if there is one
 * @param rivals the other readings that some rule proposed, the strongest first
 */
@RegisterForReflection
public record Decision(
        Topic topic, String choice, String reason, @Nullable String option, List<Rival> rivals) {
    /** What is decided, in the order of reading. */
    public enum Topic {
        ZIP_MEMBER,
        SHEET,
        JSON_RECORD,
        VARIABLE,
        PUBLISHER,
        DELIMITER,
        HEADER,
        TIME_COLUMN,
        VALUE_COLUMN,
        DATE_ORDER,
        CALENDAR,
        DECIMAL_MARK,
        UNIT,
        MISSING_MARKER,
        KIND
    }

    /**
     * A reading that lost.
     *
     * @param reason what speaks for it
     * @param value that of the decision's option which picks it, if there is an option
     */
    @RegisterForReflection
    public record Rival(
            String choice, String reason, @Nullable String value) {}

    /** A decision that is made, but not yet put in words. Only {@code inspect} pays for that, and for the rivals. */
    public static final class Pending {
        private final Topic topic;
        private final Supplier<Decision> wording;
        private @Nullable Decision worded;

        public Pending(Topic topic, Supplier<Decision> wording) {
            this.topic = topic;
            this.wording = wording;
        }

        public Topic topic() {
            return topic;
        }

        /** The same object for all the sites that share it. */
        public synchronized Decision decision() {
            if (worded == null) {
                worded = wording.get();
            }
            return worded;
        }
    }
}
