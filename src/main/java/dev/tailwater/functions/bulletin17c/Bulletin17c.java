package dev.tailwater.functions.bulletin17c;

import static dev.tailwater.functions.run.Description.Output.LEVELS;
import static dev.tailwater.functions.run.Description.Output.MODEL;

import dev.tailwater.functions.option.Option;
import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.result.Bulletin17cResult;
import dev.tailwater.functions.result.Result;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.run.Analyser;
import dev.tailwater.functions.run.Analysis;
import dev.tailwater.functions.run.Description;
import java.util.List;

/** {@code bulletin17c}: log-Pearson III by the Expected Moments Algorithm, the method of the US federal guidelines. */
public final class Bulletin17c implements Analysis {
    @Override
    public String name() {
        return "bulletin17c";
    }

    @Override
    public String summary() {
        return "Fits annual peak flows by the method of Bulletin 17C, with low outliers, historic floods and a regional skew.";
    }

    @Override
    public Description description() {
        return Description.of(
                70,
                "Floods by the US method (Bulletin 17C)",
                List.of("returnPeriods", "confidence", "regionalSkew", "regionalSkewMse", "perception"),
                LEVELS,
                MODEL);
    }

    @Override
    public List<Class<? extends Result>> results() {
        return List.of(Bulletin17cResult.class, SitesResult.class);
    }

    @Override
    public List<Option<?>> options() {
        return BulletinOptions.ALL;
    }

    @Override
    public Analyser read(Options given) {
        BulletinOptions options = BulletinOptions.read(given);
        return (record, settings, budget) -> new BulletinAnalysis(record, options, budget).run(settings);
    }
}
