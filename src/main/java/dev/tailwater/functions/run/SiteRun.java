package dev.tailwater.functions.run;

import dev.tailwater.functions.option.FileOptions;
import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.option.RecordOptions;
import dev.tailwater.functions.request.Json;
import dev.tailwater.functions.request.Request;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.ingest.Assembly;
import dev.tailwater.ingest.record.Dataset;
import dev.tailwater.ingest.record.Field;
import dev.tailwater.ingest.record.ReadOptions;
import dev.tailwater.ingest.record.SiteGrid;
import dev.tailwater.ingest.record.SiteSource;
import dev.tailwater.prepare.check.RecordChecks;
import dev.tailwater.problem.Problem;
import dev.tailwater.stats.Budget;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Reads a request's data and analyses its one record, or each of its sites in parallel. */
record SiteRun(String function, Options options, List<Option<?>> known, Analysis.Prepared analysis) {
    Result run(Request.@Nullable Data data, Call call) {
        ReadOptions reading = FileOptions.read(options);
        Budget budget = call.budget();
        try (SiteSource sites = call.open(function, data, options)) {
            Field field = sites.field();
            if (field != null && (!field.grid().axes().isEmpty() || reading.manySites())) {
                return new GridRun(this, sites, field, reading, call).run();
            }
            if (!reading.manySites()) {
                return analyse(Assembly.of(sites.read(0), reading, budget), options, budget);
            }
            Options alone = alone();
            return collect(sites.names().size(), null, budget, (site, own) -> {
                String name = sites.names().get(site);
                try {
                    return kept(
                            new SitesResult.Entry(
                                    name,
                                    null,
                                    null,
                                    analyse(Assembly.of(sites.read(site), reading, own), alone, own)
                                            .withoutEvidence(),
                                    null),
                            budget);
                } catch (Problem problem) {
                    if (problem.code() == Problem.Code.BUSY) {
                        throw problem;
                    }
                    return kept(new SitesResult.Entry(name, null, null, null, problem.details()), budget);
                }
            });
        }
    }

    /** Gives one site's entry, with a budget for what it needs only meanwhile. */
    interface Step {
        SitesResult.Entry analyse(int site, Budget own);
    }

    Result analyse(Dataset dataset, Options own, Budget budget) {
        return analysis.analyse(
                RecordChecks.checked(dataset, RecordOptions.months(own)),
                new Echo(function, own, known).of(dataset.summary()),
                budget);
    }

    /** The options without those that ask for many sites. */
    Options alone() {
        return options.without(FileOptions.VALUE_COLUMNS.name()).without(FileOptions.SITE_COLUMN.name());
    }

    /** Announces the memory of an entry that stays, and later of its text. */
    static SitesResult.Entry kept(SitesResult.Entry entry, Budget budget) {
        budget.reserve(6L * Json.write(entry).length);
        return entry;
    }

    SitesResult collect(int sites, @Nullable SiteGrid grid, Budget budget, Step step) {
        SitesResult.Entry[] entries = new SitesResult.Entry[sites];
        budget.forEach(sites, () -> site -> {
            AtomicLong borrowed = new AtomicLong();
            entries[site] = step.analyse(site, new Budget(budget.deadline(), budget.threads(), bytes -> {
                budget.reserve(bytes);
                borrowed.addAndGet(bytes);
            }));
            budget.reserve(-borrowed.get());
        });
        return new SitesResult(function, List.of(entries), options.settings(known), Result.VERSION, grid);
    }
}
