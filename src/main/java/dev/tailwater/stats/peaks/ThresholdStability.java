package dev.tailwater.stats.peaks;

/** What should stay constant as the threshold of a generalised Pareto fit rises (Coles 2001, section 4.3.4). */
public final class ThresholdStability {
    private ThresholdStability() {}

    /** The large-sample standard error of the shape, (1 + ξ) / √n. That holds above ξ = −0.5, and is kept from falling further. */
    public static double shapeError(double shape, int peaks) {
        return Math.max(0.5, 1 + shape) / Math.sqrt(peaks);
    }

    /** The scale of the same distribution over a threshold that is higher by so much: σ + ξ × rise. */
    public static double scaleAfter(double rise, double scale, double shape) {
        return scale + shape * rise;
    }
}
