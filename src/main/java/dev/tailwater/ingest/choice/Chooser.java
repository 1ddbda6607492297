package dev.tailwater.ingest.choice;

import dev.tailwater.ingest.record.Decision;
import dev.tailwater.problem.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes one guess about a file. Rules propose candidates, and the lowest rank wins; within a rank, the first proposed.
 * A rule is asked only when the choice or its explanation needs it, which may be after the file is closed. So a rule
 * reads no file, and holds on to no values.
 */
public final class Chooser<T> {
    /** The rank of what the options say. */
    public static final int GIVEN = 0;

    private static final int LAST_RESORT = Integer.MAX_VALUE;
    private static final int MOST_RIVALS = 8;
    private static final int LONGEST_NAME = 200;

    private record Rule<T>(int rank, String because, Supplier<Stream<T>> proposals) {
        Stream<Candidate<T>> candidates() {
            return proposals.get().map(value -> new Candidate<>(value, rank, because));
        }
    }

    private final List<Rule<T>> rules = new ArrayList<>();
    private @Nullable Candidate<T> favourite;

    /** Adds a rule, also after a first choice: one that knows the favourite may overrule it. */
    public Chooser<T> rule(int rank, String because, Supplier<Stream<T>> proposals) {
        int place = rules.size();
        while (place > 0 && rules.get(place - 1).rank > rank) {
            place--;
        }
        rules.add(place, new Rule<>(rank, because, proposals));
        return this;
    }

    /** Adds a rule that proposes one value or none. */
    public Chooser<T> when(int rank, String because, BooleanSupplier holds, T value) {
        return rule(rank, because, () -> holds.getAsBoolean() ? Stream.of(value) : Stream.empty());
    }

    /** Adds a rule whose test has been made already. */
    public Chooser<T> offer(int rank, String because, boolean holds, T value) {
        return holds ? rule(rank, because, () -> Stream.of(value)) : this;
    }

    /** What the options say, if they say anything. */
    public Chooser<T> given(@Nullable T value) {
        return value == null ? this : offer(GIVEN, "The options say so.", true, value);
    }

    /** What is chosen if no rule proposes anything. It is never a rival. */
    public Chooser<T> otherwise(String because, T value) {
        return offer(LAST_RESORT, because, true, value);
    }

    /** The winner. Rules that turn out to propose nothing are dropped, so that they are not asked again. */
    public synchronized Optional<Candidate<T>> best() {
        while (!rules.isEmpty() && (favourite == null || rules.get(0).rank < favourite.rank())) {
            Optional<Candidate<T>> first = rules.get(0).candidates().findFirst();
            if (first.isPresent()) {
                favourite = first.get();
            } else {
                rules.remove(0);
            }
        }
        return Optional.ofNullable(favourite);
    }

    /** The winner's value, where there must be one. */
    public T choice() {
        return best().orElseThrow().value();
    }

    /** The values of the winner's rank. More than one is a tie. */
    public List<T> leaders() {
        int rank = best().map(Candidate::rank).orElse(LAST_RESORT);
        return rules.stream()
                .takeWhile(rule -> rule.rank == rank)
                .flatMap(rule -> rule.proposals.get())
                .distinct()
                .toList();
    }

    /** The winner's value, unless there is a tie, which is the user's to settle. */
    public T only(Function<List<T>, Problem> question) {
        List<T> leaders = leaders();
        if (leaders.size() > 1) {
            throw question.apply(leaders);
        }
        return choice();
    }

    /** The decision, where a candidate's name is also the option's value that picks it. */
    public Decision.Pending explained(Decision.Topic topic, @Nullable String option, Function<T, String> name) {
        return explained(topic, option, name, name, rival -> true);
    }

    /**
     * The decision, where there must be a winner. Each rival is listed once, with its strongest reason.
     *
     * @param optionValue what picks a candidate, and tells it from the others
     * @param isRival whether a candidate that lost is worth offering
     */
    public Decision.Pending explained(
            Decision.Topic topic,
            @Nullable String option,
            Function<T, String> name,
            Function<T, String> optionValue,
            Predicate<T> isRival) {
        Function<T, String> shortName = name.andThen(Chooser::shortened);
        return new Decision.Pending(topic, () -> {
            Candidate<T> winner = best().orElseThrow();
            Set<String> seen = new HashSet<>(Set.of(optionValue.apply(winner.value())));
            List<Decision.Rival> rivals = rules.stream()
                    .filter(rule -> rule.rank != LAST_RESORT)
                    .flatMap(Rule::candidates)
                    .filter(other -> seen.add(optionValue.apply(other.value())) && isRival.test(other.value()))
                    .limit(MOST_RIVALS)
                    .map(other -> new Decision.Rival(
                            shortName.apply(other.value()),
                            other.because(),
                            option == null ? null : optionValue.apply(other.value())))
                    .toList();
            return new Decision(topic, shortName.apply(winner.value()), winner.because(), option, rivals);
        });
    }

    private static String shortened(String name) {
        return name.codePointCount(0, name.length()) <= LONGEST_NAME
                ? name
                : name.substring(0, name.offsetByCodePoints(0, LONGEST_NAME)) + "…";
    }
}
