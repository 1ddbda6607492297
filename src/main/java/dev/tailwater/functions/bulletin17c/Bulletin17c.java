package dev.tailwater.functions.bulletin17c;

import dev.tailwater.functions.option.Options;
import dev.tailwater.functions.result.Bulletin17cResult;
import dev.tailwater.functions.result.SitesResult;
import dev.tailwater.functions.run.Analysis;
import dev.tailwater.functions.run.Description;
import dev.tailwater.functions.run.Description.Output;
import dev.tailwater.prepare.sample.AnnualPeak;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** {@code bulletin17c}: log-Pearson III by the Expected Moments Algorithm, the method of the US federal guidelines. */
public final class Bulletin17c implements Analysis {
    @Override
    public Description description() {
        return new Description(
                "bulletin17c",
                "Floods by the US method (Bulletin 17C)",
                "Fits annual peak flows by the method of Bulletin 17C, with low outliers, historic floods and a regional skew.",
                70,
                BulletinOptions.ALL,
                List.of("returnPeriods", "confidence", "regionalSkew", "regionalSkewMse", "perception"),
                List.of(Bulletin17cResult.class, SitesResult.class),
                Set.of(Output.LEVELS, Output.MODEL));
    }

    @Override
    public OptionalInt yearStart() {
        return OptionalInt.of(AnnualPeak.WATER_YEAR_START);
    }

    @Override
    public Analyser read(Options given) {
        BulletinOptions options = BulletinOptions.read(given);
        return (record, settings, budget) -> BulletinAnalysis.run(record, options, settings, budget);
    }
}
