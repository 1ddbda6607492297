package dev.tailwater.cli;

import dev.tailwater.problem.Problem;

/** A fault in the call rather than in a file. Its message names the cause and the mend. */
final class UsageError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UsageError(String message) {
        super(message, null, false, false);
    }

    UsageError(Problem problem) {
        this(problem.details().detail());
    }
}
