package dev.tailwater.functions.general;

import static java.util.Objects.requireNonNull;

import dev.tailwater.functions.option.BlockOptions;
import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.OptionType;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.request.Request;
import dev.tailwater.functions.result.InspectResult;
import dev.tailwater.functions.result.Outline;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.run.Analysis;
import dev.tailwater.functions.run.Call;
import dev.tailwater.functions.run.Description;
import dev.tailwater.ingest.Assembly;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.prepare.check.RecordChecks;
import dev.tailwater.problem.Figures;
import dev.tailwater.problem.Problem;
import dev.tailwater.problem.Warning;
import dev.tailwater.stats.Budget;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** {@code inspect}: how a record is read, and nothing more. */
public final class Inspect implements Analysis {
    private static final Option<Integer> OUTLINE = Option.optional(
            "outline",
            OptionType.whole(1, Integer.MAX_VALUE),
            1,
            "Adds what a plot needs: values, gaps, incomplete years and suspect values. It is the number of a site, from 1, and the reply is for that site alone, or for the next that has values.");
    private static final List<Option<?>> ALL =
            Option.union(FileOptions.ALL, List.of(OUTLINE, BlockOptions.YEAR_START_MONTH));

    @Override
    public String name() {
        return "inspect";
    }

    @Override
    public String summary() {
        return "Shows how a file is read: its columns, unit, step and counts.";
    }

    @Override
    public Description description() {
        return Description.of(110, "Only a report of how the record was read", List.of("yearStartMonth"));
    }

    @Override
    public List<Class<? extends Result>> results() {
        return List.of(InspectResult.class, SitesResult.class);
    }

    @Override
    public List<Option<?>> options() {
        return ALL;
    }

    @Override
    public Dataset analysed(Dataset dataset, Options options) {
        return dataset;
    }

    @Override
    public Prepared prepare(Options options) {
        return (dataset, echo, budget) -> new InspectResult(
                dataset.explained(),
                dataset.warnings(),
                null,
                () -> Outlines.of(dataset, options, List.of(), 0, List.of()));
    }

    @Override
    public Result call(Request request, Call call) {
        Options options = request.options();
        check(options, ALL);
        if (!options.has(OUTLINE)) {
            return Analysis.super.call(request, call);
        }
        Site site = read(request.data(), options, call);
        Dataset dataset = site.dataset;
        // The values that the publisher doubts have been left out, so only a second reading can show them.
        List<Outline.Suspect> doubted =
                dataset.warnings().stream().noneMatch(warning -> warning.code() == Warning.Code.FLAGGED_VALUES)
                        ? List.of()
                        : Suspects.leftOut(
                                dataset,
                                read(
                                                request.data(),
                                                options.with(FileOptions.FLAGGED, ReadOptions.Flagged.KEEP)
                                                        .with(OUTLINE, site.index + 1),
                                                call)
                                        .dataset);
        Outline outline = Outlines.of(dataset, options, site.names, site.index, doubted);
        return new InspectResult(dataset.explained(), dataset.warnings(), outline, () -> outline);
    }

    private record Site(List<String> names, int index, Dataset dataset) {}

    /** The site asked for or, since much of a grid can be masked, the next that has values. */
    private Site read(Request.@Nullable Data data, Options options, Call call) {
        try (SiteSource sites = call.open(name(), data, options)) {
            int count = sites.names().size();
            int first = options.get(OUTLINE) - 1;
            if (first >= count) {
                throw OUTLINE.invalid(
                        "The file has " + Figures.count(count, "site") + ". Give outline a number from 1 to that.");
            }
            Problem refusal = null;
            for (int site = first; site < count; site++) {
                call.budget().checkTime();
                AtomicLong borrowed = new AtomicLong();
                Budget own = new Budget(call.budget().deadline(), call.budget().threads(), bytes -> {
                    call.budget().reserve(bytes);
                    borrowed.addAndGet(bytes);
                });
                try {
                    Dataset dataset = RecordChecks.checked(
                            Assembly.of(sites.read(site), FileOptions.read(options), own),
                            RecordOptions.months(options));
                    if (dataset.summary().valid() > 0 || site == count - 1) {
                        return new Site(sites.names(), site, dataset);
                    }
                } catch (Problem problem) {
                    if (problem.code() != Problem.Code.TOO_FEW_VALUES) {
                        throw problem;
                    }
                    refusal = problem;
                }
                call.budget().reserve(-borrowed.get());
            }
            throw requireNonNull(refusal);
        }
    }
}
