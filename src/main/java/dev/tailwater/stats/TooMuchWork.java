package dev.tailwater.stats;

/** Thrown when a computation cannot finish before its deadline, or is no longer wanted. */
public final class TooMuchWork extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooMuchWork() {
        super("The work cannot finish in the time left", null, false, false);
    }
}
