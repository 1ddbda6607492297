package dev.tailwater.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tailwater.ingest.container.Scratch;
import dev.tailwater.problem.Outage;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** The command {@code tailwater}. */
public final class Tailwater {
    static final int DONE = 0;
    static final int REFUSED = 1;
    static final int USAGE_ERROR = 2;

    private Tailwater() {}

    public static void main(String... arguments) {
        Writes writes = new Writes();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            writes.finishAndStop();
            Scratch.discard();
        }));
        System.exit(run(List.of(arguments), Terminal.ofProcess(), writes));
    }

    /** Returns the exit status. */
    static int run(List<String> arguments, Terminal terminal, Writes writes) {
        Arguments given = Arguments.of(arguments);
        try {
            Optional<String> text = Help.asked(given);
            if (text.isPresent()) {
                terminal.print(text.get().getBytes(UTF_8));
                return DONE;
            }
            Invocation call = Invocation.parse(given);
            return call.isBatch()
                    ? new Batch(call, terminal, writes).run()
                    : new SingleRun(call, terminal, writes).run();
        } catch (UsageError error) {
            terminal.tell("tailwater: " + error.getMessage());
            terminal.tell("See tailwater "
                    + (given.function() == null ? "" : given.operation().name() + " ") + "--help.");
            return USAGE_ERROR;
        } catch (IOException | UncheckedIOException | Outage failure) {
            terminal.tell("tailwater: " + Failures.describe(failure));
            return REFUSED;
        } catch (RuntimeException failure) {
            terminal.tell("tailwater: " + Failures.describe(failure));
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            trace.toString().lines().forEach(line -> terminal.tell(line.replace("\t", "    ")));
            return REFUSED;
        }
    }
}
