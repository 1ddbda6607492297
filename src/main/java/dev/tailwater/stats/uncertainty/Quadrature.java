package dev.tailwater.stats.uncertainty;

import dev.tailwater.stats.Budget;
import dev.tailwater.stats.Elementary;
import dev.tailwater.stats.uncertainty.TailLikelihood.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lays nodes over a posterior of shape and scale: rows of even shapes over the range that holds its mass, and along each
 * row even steps about its own top. The trapezoid rule is all but exact for such a smooth hill, and needs no tuning.
 */
record Quadrature(TailLikelihood likelihood, Mesh mesh, Budget budget) {
    /**
     * How closely the nodes lie.
     *
     * @param step along a row, in its standard deviations
     * @param negligible the fall in the log density beyond which nothing counts
     * @param tolerance to which a quantile is worth finding, on a logarithmic scale
     * @param isQuick whether it takes the posterior for a regular hill near the prior. Each row is then in rising order of scale, for {@link SteepRow}
     *
     */
    record Mesh(int rows, int surveyedRows, double step, double negligible, double tolerance, boolean isQuick) {
        static final Mesh FINE = new Mesh(48, 16, 0.35, 18, 1e-9, false);

        /** Its levels are within 0.2 % of the fine one's. */
        static final Mesh QUICK = new Mesh(26, 8, 0.7, 12, 1e-4, true);
    }

    /** The quick mesh first looks so many of the prior's standard deviations from its mean. */
    private static final double REACH = 6;

    private static final double SHARP_BOUND = -0.8;
    private static final double HIGHEST = 30;
    private static final double GOLDEN = 0.6180339887498949;

    /** The top of a row: where it is, its standard deviation along the row, and the log density there. */
    private record Crest(double shape, double v, double width, double height) {}

    /** The nodes in rising order of shape, each weighted for its share of the plane. None if the mesh is quick, and the posterior no regular hill. */
    List<Node> nodes() {
        ShapePrior prior = prior();
        List<Crest> crests = prior.isHeld() ? List.of(crest(prior.mean(), 0, 0.3)) : rows();
        if (crests.isEmpty()) {
            return List.of();
        }
        double lowest = top(crests) - mesh.negligible;
        List<List<Node>> rows =
                Stream.<List<Node>>generate(ArrayList::new).limit(crests.size()).toList();
        budget.forEach(rows.size(), () -> row -> {
            Crest crest = crests.get(row);
            // A lone row needs fine steps. Many are staggered, so that their levels interleave.
            double step = Math.min(0.5, crest.width) * (prior.isHeld() ? 0.02 : mesh.step);
            double start = crest.v + step * (row * GOLDEN % 1);
            walk(crest.shape, start, step, lowest, rows.get(row));
            walk(crest.shape, start - step, -step, lowest, rows.get(row));
            if (mesh.isQuick) {
                rows.get(row).sort(Comparator.comparingDouble(Node::scale));
            }
        });
        boolean missed = mesh.isQuick
                && IntStream.range(0, rows.size())
                        .anyMatch(row ->
                                rows.get(row).size() < 3 && crests.get(row).height > lowest + mesh.negligible / 2);
        return missed ? List.of() : rows.stream().flatMap(List::stream).toList();
    }

    private ShapePrior prior() {
        return likelihood.prior().shape();
    }

    private void walk(double shape, double start, double step, double lowest, List<Node> nodes) {
        double floor = likelihood.lowest(shape);
        double logPrior = prior().logDensity(shape);
        double logStep = Elementary.log(Math.abs(step));
        for (int i = 0; i < 2000 && start + i * step >= floor && start + i * step < HIGHEST; i++) {
            if (i % 8 == 0) {
                budget.checkTime();
            }
            Node node = likelihood.at(shape, start + i * step);
            double height = node.logWeight() + logPrior;
            if (!(height > lowest)) {
                return;
            }
            nodes.add(node.weighing(height + logStep));
        }
    }

    private static double top(List<Crest> crests) {
        return crests.stream().mapToDouble(Crest::height).max().orElseThrow();
    }

    /** Narrows the range of shapes until the mass fills most of it. */
    private List<Crest> rows() {
        double reach = mesh.isQuick ? REACH * prior().deviation() : 2;
        double low = Math.max(-1, prior().mean() - reach);
        double high = Math.min(1, prior().mean() + reach);
        for (boolean narrowed = true; narrowed && high - low > 1e-9; ) {
            List<Crest> survey = crests(low, high, mesh.surveyedRows);
            double lowest = top(survey) - mesh.negligible;
            double[] alive = survey.stream()
                    .filter(crest -> crest.height >= lowest)
                    .mapToDouble(Crest::shape)
                    .toArray();
            double cell = (high - low) / mesh.surveyedRows;
            // The record may pull the mass out of the prior's reach.
            boolean beyond = mesh.isQuick
                    && survey.stream()
                            .anyMatch(crest -> Math.abs(crest.shape - prior().mean()) > reach - cell
                                    && crest.height > lowest + mesh.negligible / 3);
            if (beyond && reach < 2) {
                return List.of();
            }
            low = Math.max(low, alive[0] - cell);
            high = Math.min(high, alive[alive.length - 1] + cell);
            narrowed = high - low < 0.4 * mesh.surveyedRows * cell;
        }
        List<Crest> rows = crests(low, high, mesh.rows);
        double least = top(rows) - mesh.negligible / 2;
        // Tied values can cut a row off at its top, and under a sharp bound the rare levels differ by less than this
        // mesh can tell.
        Predicate<Crest> irregular =
                crest -> crest.v - 2 * crest.width < likelihood.lowest(crest.shape) || crest.shape < SHARP_BOUND;
        return mesh.isQuick
                        && rows.stream().filter(crest -> crest.height > least).anyMatch(irregular)
                ? List.of()
                : rows;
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
            if (mesh.isQuick && concave && Math.abs(next - v) < 1.5 * width) {
                // The quick mesh takes the parabola's top without a look at it.
                height += (next - v) * (next - v) / (2 * width * width);
                v = next;
                break;
            }
            if (Math.abs(next - v) < 0.3 * width) {
                break;
            }
            v = next;
        }
        return new Crest(shape, v, width, height + prior().logDensity(shape));
    }
}
