package dev.tailwater.ingest.record;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.series.Calendar;
import dev.tailwater.stats.series.Times;

/** A variable at many sites that share their times, which can be passed over in the order in which it is stored. */
public interface Field {
    SiteGrid grid();

    /** None if each site has its own, so that each must be read whole. */
    Times times();

    Calendar calendar();

    SiteRecord.Origin origin(int site);

    /** Hands over every stored value once, each site's in time order, and different sites side by side. What was never stored is left out. */
    void scan(Runs runs, Budget budget);

    /** Says that a site will not be asked for whole, so that nothing is held for it. */
    void pass(int site);

    /** Takes values that lie in a row. */
    interface Runs {
        /** Value i is that of site {@code site + i * siteStride} at step {@code step + i * stepStride}. NaN is missing. */
        void accept(double[] values, int count, int site, int siteStride, int step, int stepStride);
    }
}
