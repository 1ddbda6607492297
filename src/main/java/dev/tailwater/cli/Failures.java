package dev.tailwater.cli;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.problem.Outage;
import dev.tailwater.problem.Problem;
import dev.tailwater.storage.StoreFailure;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** Failures in words. */
final class Failures {
    private Failures() {}

    static String describe(Throwable failure) {
        if (failure instanceof Outage && !(failure instanceof StoreFailure)) {
            return failure.getMessage() + ". Make room there, or name another with -Djava.io.tmpdir=FOLDER.";
        }
        Throwable cause = failure;
        while (!(cause instanceof IOException) && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof FileSystemException refusal) {
            String reason = refusal instanceof AccessDeniedException
                    ? "permission is denied"
                    : refusal instanceof NoSuchFileException
                            ? "it is not there"
                            : refusal instanceof FileAlreadyExistsException
                                    ? "a file stands where a folder is needed"
                                    : Objects.requireNonNullElse(refusal.getReason(), "the system refused")
                                            .toLowerCase(Locale.ROOT);
            return "Could not use " + refusal.getFile() + ": " + reason + ".";
        }
        return cause instanceof IOException
                ? "Could not read or write: " + cause.getMessage() + "."
                : failure instanceof Outage
                        ? failure.getMessage() + ". Run it again."
                        : "Tailwater failed, through no fault of the call. Please report this: " + failure;
    }

    /** The refusal that a result amounts to if none of its sites could be analysed. It is that of the first. */
    static Optional<Problem> ofEverySite(Result result) {
        if (!(result instanceof SitesResult many) || many.results().findAny().isPresent()) {
            return Optional.empty();
        }
        return many.sites().stream()
                .findFirst()
                .map(first -> Problem.of(requireNonNull(first.error()))
                        .reworded(detail -> "No site could be analysed, of "
                                + many.sites().size() + ". At " + Problem.quote(first.site()) + ": " + detail));
    }

    /** A refusal, and the words to add to the call if a choice settles it. */
    static List<String> lines(String name, Problem.Details problem) {
        String first = name + ": " + problem.detail() + " [" + problem.code() + "]";
        List<String> choices = problem.choices();
        return choices == null || choices.isEmpty()
                ? List.of(first)
                : List.of(first, "  For example: --" + problem.field() + "=" + forShell(choices.get(0)));
    }

    private static String forShell(String word) {
        return word.matches("[\\w./:,+-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
