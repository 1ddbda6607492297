package dev.tailwater.stats.fit;

import dev.tailwater.stats.distribution.Weibull;
import java.util.Optional;

/** An ordinary least-squares line, cheap enough to fit once for each resample. */
public final class Line {
    private int count;
    private double x0;
    private double y0;
    private double sumX;
    private double sumY;
    private double sumXx;
    private double sumXy;

    /** Sums are taken about the first point, so that a far origin costs no digits. */
    public void add(double x, double y) {
        if (count++ == 0) {
            x0 = x;
            y0 = y;
        }
        double dx = x - x0;
        double dy = y - y0;
        sumX += dx;
        sumY += dy;
        sumXx += dx * dx;
        sumXy += dx * dy;
    }

    public int count() {
        return count;
    }

    /** NaN unless there are two different x. */
    public double slope() {
        return (sumXy - sumX * sumY / count) / (sumXx - sumX * sumX / count);
    }

    public double at(double x) {
        return y0 + sumY / count + slope() * (x - x0 - sumX / count);
    }

    /** The distribution that this line is on Weibull paper, with ln x as the response; empty unless it rises. */
    public Optional<Weibull> weibull() {
        double scale = Math.exp(at(0));
        return slope() > 1e-12 && scale > 0 && Double.isFinite(scale + slope())
                ? Optional.of(new Weibull(scale, 1 / slope()))
                : Optional.empty();
    }
}
