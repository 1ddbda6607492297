package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.uncertainty.TailLikelihood.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Lays nodes over a posterior of shape and scale: rows of even shapes over the range that holds its mass, and along each
 * row even steps about its own top. The trapezoid rule is all but exact for such a smooth hill, and needs no tuning.
 */
record Quadrature(TailLikelihood likelihood, ShapePrior prior, Budget budget) {
    private static final int ROWS = 48;
    private static final int SURVEYED_ROWS = 16;

    /** The fall in the log density beyond which nothing counts. */
    private static final double NEGLIGIBLE = 18;

    private static final double HIGHEST = 30;
    private static final double GOLDEN = 0.6180339887498949;

    /** The top of a row: where it is, its standard deviation along the row, and the log density there. */
    private record Crest(double shape, double v, double width, double height) {}

    /** The nodes in rising order of shape, each weighted for its share of the plane. */
    List<Node> nodes() {
        List<Crest> crests = prior.isHeld() ? List.of(crest(prior.mean(), 0, 0.3)) : rows();
        double lowest = top(crests) - NEGLIGIBLE;
        List<List<Node>> rows =
                Stream.<List<Node>>generate(ArrayList::new).limit(crests.size()).toList();
        budget.forEach(rows.size(), () -> row -> {
            Crest crest = crests.get(row);
            // A lone row needs fine steps. Many are staggered, so that their levels interleave.
            double step = Math.min(0.5, crest.width) * (prior.isHeld() ? 0.02 : 0.35);
            double start = crest.v + step * (row * GOLDEN % 1);
            walk(crest.shape, start, step, lowest, rows.get(row));
            walk(crest.shape, start - step, -step, lowest, rows.get(row));
        });
        return rows.stream().flatMap(List::stream).toList();
    }

    private void walk(double shape, double start, double step, double lowest, List<Node> nodes) {
        double floor = likelihood.lowest(shape);
        double logPrior = prior.logDensity(shape);
        double logStep = Elementary.log(Math.abs(step));
        for (int i = 0; i < 2000 && start + i * step >= floor && start + i * step < HIGHEST; i++) {
            budget.checkTime();
            Node node = likelihood.at(shape, start + i * step);
            double height = node.logWeight() + logPrior;
            if (!(height > lowest)) {
                return;
            }
            nodes.add(new Node(shape, node.scale(), node.logRate(), height + logStep));
        }
    }

    private static double top(List<Crest> crests) {
        return crests.stream().mapToDouble(Crest::height).max().orElseThrow();
    }

    /** Narrows the range of shapes until the mass fills most of it. */
    private List<Crest> rows() {
        double low = -1;
        double high = 1;
        for (boolean narrowed = true; narrowed && high - low > 1e-9; ) {
            List<Crest> survey = crests(low, high, SURVEYED_ROWS);
            double lowest = top(survey) - NEGLIGIBLE;
            double[] alive = survey.stream()
                    .filter(crest -> crest.height >= lowest)
                    .mapToDouble(Crest::shape)
                    .toArray();
            double cell = (high - low) / SURVEYED_ROWS;
            low = Math.max(low, alive[0] - cell);
            high = Math.min(high, alive[alive.length - 1] + cell);
            narrowed = high - low < 0.4 * SURVEYED_ROWS * cell;
        }
        return crests(low, high, ROWS);
    }

    private List<Crest> crests(double low, double high, int count) {
        List<Crest> crests = new ArrayList<>();
        Crest last = new Crest(0, 0, 0.3, 0);
        for (int row = 0; row < count; row++) {
            last = crest(low + (high - low) * (row + 0.5) / count, last.v, last.width);
            crests.add(last);
        }
        return crests;
    }

    /** Newton's method, on differences over about one standard deviation. */
    private Crest crest(double shape, double start, double guessedWidth) {
        double floor = likelihood.lowest(shape);
        double v = Math.max(floor, start);
        double width = guessedWidth;
        double height = Double.NEGATIVE_INFINITY;
        for (int steps = 0; steps < 60; steps++) {
            budget.checkTime();
            height = likelihood.at(shape, v).logWeight();
            double below = likelihood.at(shape, v - width).logWeight();
            double above = likelihood.at(shape, v + width).logWeight();
            double bend = 2 * height - below - above;
            boolean concave = bend > 0 && Double.isFinite(bend);
            double step = concave ? width * (above - below) / (2 * bend) : below > above ? -1 : 1;
            double next = Math.max(floor, Math.min(HIGHEST - 1, v + Math.max(-1.5, Math.min(1.5, step))));
            width = concave ? Math.max(1e-5, Math.min(0.5, width / Math.sqrt(bend))) : width;
            if (Math.abs(next - v) < 0.3 * width) {
                break;
            }
            v = next;
        }
        return new Crest(shape, v, width, height + prior.logDensity(shape));
    }
}
