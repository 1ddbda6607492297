package dev.tailwater.stats.uncertainty;

/** A test's statistic and p-value. Both are NaN if the fit's range leaves out a value. */
public record Significance(double statistic, double pValue) {
    /** A test whose p-value is under this rejects. */
    public static final double LEVEL = 0.05;

    public static final Significance NONE = new Significance(Double.NaN, Double.NaN);
}
