package org.nsdp.core.internal.restated;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.core.internal.problem.Blocks;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.linalg.internal.SparseSum;
import org.nsdp.linalg.internal.Vectors;

/**
 * The definite matrices D(x) = D₀ + slope·(x − x₀) by which a search shifts the cones that a point does not satisfy
 * strictly. Where a block has a {@link Anatomy.Metric}, D moves with x, and the least t with G ⪯ tD is a generalised
 * eigenvalue, such as a plant's rate of growth. Scaling P up or down then buys nothing.
 *
 * @param values D₀ in the rows of the problem, such that x₀ is on the boundary at about t = 1
 */
@SuppressWarnings("ArrayRecordComponent")
record Shift(double[] values, DMatrixSparseCSC slope) {
    /** A cone is shifted by at least this share of its terms. */
    private static final double LEAST = 1e-3;

    /** A slack below this share of its terms is rounding. */
    private static final double ON_BOUNDARY = 1e-12;

    static Shift at(Point point, List<Anatomy.Metric> metrics) {
        Violation violation = point.functions().violation();
        double[] terms = Vectors.termsOf(point.jacobian(), point.scale());
        Arrays.setAll(terms, row -> Math.max(terms[row], Math.abs(point.constraints()[row])));
        double[] values = new double[terms.length];
        double[] sizes = new double[violation.coneCount()];
        for (int cone : violation.softCones()) {
            int from = violation.firstRow(cone);
            double size = Vectors.maxAbs(terms, from, from + Cones.packedSize(violation.order(cone)));
            sizes[cone] = point.extremes()[cone] < -ON_BOUNDARY * size ? 0 : size > 0 ? size : 1;
            for (int i = 0; i < violation.order(cone) && sizes[cone] > 0; i++) {
                int row = violation.diagonalRow(cone, i);
                values[row] = sizes[cone];
            }
        }
        // A row of D is its factor times a row of a definite piece.
        double[] factors = new double[terms.length];
        for (Anatomy.Metric metric : metrics) {
            int[] rows = metric.measured().rows();
            double[] definite = metric.definite().of(point.constraints());
            double factor = -Vectors.maxAbs(metric.measured().of(terms)) / Vectors.maxAbs(definite);
            for (int k = 0;
                    k < rows.length
                            && factor < 0
                            && sizes[
                                            point.cones().inequalities()
                                                    + point.cones().blockOf(rows[0])]
                                    > 0;
                    k++) {

                factors[rows[k]] = factor;
                values[rows[k]] = factor * definite[k];
            }
        }
        for (int cone = 0; cone < sizes.length; cone++) {
            int from = violation.firstRow(cone);
            double needed = sizes[cone] > 0 ? needed(point.constraints(), values, from, violation.order(cone)) : 0;
            for (int row = from; row < from + Cones.packedSize(violation.order(cone)); row++) {
                values[row] *= needed;
                factors[row] *= needed;
            }
        }
        return new Shift(values, slope(point.jacobian(), metrics, factors));
    }

    /** Returns a t with G ≺ tD that is at most twice too large. */
    private static double needed(double[] constraints, double[] values, int from, int order) {
        int to = from + Cones.packedSize(order);
        double t = LEAST;
        while (t < Double.MAX_VALUE
                && !Blocks.allBelow(
                        Cones.of(0, 0, order),
                        Vectors.plus(
                                Arrays.copyOfRange(constraints, from, to), -t, Arrays.copyOfRange(values, from, to)),
                        0)) {
            t *= 2;
        }
        return t;
    }

    private static DMatrixSparseCSC slope(DMatrixSparseCSC jacobian, List<Anatomy.Metric> metrics, double[] factors) {
        SparseSum slope = new SparseSum(jacobian.numRows, jacobian.numCols);
        for (Anatomy.Metric metric : metrics) {
            for (int j = 0; j < jacobian.numCols; j++) {
                for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                    int place = Arrays.binarySearch(metric.definite().rows(), jacobian.nz_rows[k]);
                    int row = place < 0 ? -1 : metric.measured().rows()[place];
                    if (row >= 0 && factors[row] != 0) {
                        slope.add(row, j, factors[row] * jacobian.nz_values[k]);
                    }
                }
            }
        }
        return slope.sum();
    }
}
