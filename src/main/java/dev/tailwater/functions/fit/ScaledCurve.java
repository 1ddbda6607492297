package dev.tailwater.functions.fit;

import dev.tailwater.functions.result.Curve;
import dev.tailwater.functions.result.ReturnLevel;
import dev.tailwater.ingest.record.Lists;
import java.util.List;

/** A curve whose levels are so many times another's, as a site's are of its region's growth curve. */
public record ScaledCurve(Curve base, double factor) implements Curve {
    @Override
    public List<ReturnLevel> levels(double[] periods) {
        return Lists.map(base.levels(periods), row -> row.map(level -> factor * level));
    }

    @Override
    public double period(double level) {
        return base.period(level / factor);
    }

    @Override
    public double probability(double level) {
        return base.probability(level / factor);
    }

    @Override
    public double risk(double level, double years) {
        return base.risk(level / factor, years);
    }

    @Override
    public double fromAnnualPeriod(double annualPeriod) {
        return base.fromAnnualPeriod(annualPeriod);
    }
}
