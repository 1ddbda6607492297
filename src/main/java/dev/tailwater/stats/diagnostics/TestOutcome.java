package dev.tailwater.stats.diagnostics;

/** A test's statistic and p-value. Both are NaN if the fit's range leaves out a value. */
public record TestOutcome(double statistic, double pValue) {
    public static final TestOutcome NONE = new TestOutcome(Double.NaN, Double.NaN);
}
