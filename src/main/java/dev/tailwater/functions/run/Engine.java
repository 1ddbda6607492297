package dev.tailwater.functions.run;

import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.request.Request;
import dev.tailwater.functions.request.RequestReader;
import dev.tailwater.functions.result.Part;
import dev.tailwater.functions.result.Result;
import dev.tailwater.ingest.container.Payload;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import dev.tailwater.stats.TooMuchWork;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/** Runs requests within the limits of time and memory. Every transport goes through it. */
public record Engine(
        MemoryGate memory,
        int threads,
        Call.Sources sources,
        Call.Output output,
        Part part,
        Platform platform,
        BooleanSupplier abandoned) {
    public Engine(long heapBytes, int threads, Call.Sources sources) {
        this(heapBytes, threads, sources, Platform.LOCAL);
    }

    public Engine(long heapBytes, int threads, Call.Sources sources, Platform platform) {
        this(
                new MemoryGate(heapBytes, platform),
                threads,
                sources,
                Call.Output.FULL,
                Part.LEVELS,
                platform,
                () -> false);
    }

    /** The same engine and memory, for a caller whose {@code source} is fetched in another way. */
    public Engine with(Call.Sources other) {
        return new Engine(memory, threads, other, output, part, platform, abandoned);
    }

    /** The same engine and memory, for results of which only this will be made. */
    public Engine making(Call.Output other, Part table) {
        return new Engine(memory, threads, sources, other, table, platform, abandoned);
    }

    /** The same engine and memory, for a caller who may leave. The work then stops as if its time were up. */
    public Engine until(BooleanSupplier callerLeft) {
        return new Engine(memory, threads, sources, output, part, platform, callerLeft);
    }

    /** Decodes a request. */
    public interface Decoder {
        Request decode(Operation operation, Budget budget);
    }

    /** A JSON request. */
    public static Decoder json(Payload body) {
        return (operation, budget) -> RequestReader.read(body, budget);
    }

    /** A file with options. A file of JSON is itself a request, unless it is a publisher's; for {@code evaluate} it may be a stored result. */
    public static Decoder file(Payload file, Options options) {
        return (operation, budget) -> {
            if (!RequestReader.isRequest(file, operation.takesData(), budget)) {
                return new Request(options, new Request.Attached(file));
            }
            Request inner = RequestReader.read(file, budget);
            return new Request(options.and(operation.fromFile(inner.options())), inner.data());
        };
    }

    /**
     * Runs a function and hands its result to {@code use}, which may still need the request's memory and time.
     *
     * @throws Problem for bad input and for work beyond a limit
     */
    public <T> T run(Operation operation, Decoder decoder, Duration time, Function<Result, T> use) {
        return run(operation, decoder, time, use, () -> {});
    }

    /** As above, and calls {@code shortOfMemory} if any part of the work was refused memory, be it one site of many. */
    public <T> T run(
            Operation operation, Decoder decoder, Duration time, Function<Result, T> use, Runnable shortOfMemory) {
        MemoryGate.Account account = memory.open(time.dividedBy(2));
        try (account) {
            Budget budget = Budget.of(time, threads, account).until(abandoned);
            return use.apply(
                    operation.call(decoder.decode(operation, budget), new Call(budget, sources, output, part)));
        } catch (TooMuchWork late) {
            throw Problem.outOfTime(
                    "The work cannot finish in the " + Figures.of(Math.max(0, time.toMillis()) / 1000.0, 2)
                            + " s that are left. Ask for fewer resamples or sites, or " + platform.moreTime + ".");
        } catch (OutOfMemoryError exhausted) {
            shortOfMemory.run();
            throw memory.tooLarge();
        } finally {
            if (account.wasRefused()) {
                shortOfMemory.run();
            }
        }
    }
}
