package org.nsdp.qsdp.ojalgo;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpSolution;

/**
 * Random subproblems as the SQP loop states them, in the variables (d, r, s, t): minimise ρ(g'd + ½d'Bd) + r + s + t
 * with h + Dh·d − r + s = 0, G + DG·d ⪯ tI and |d| ≤ 10.
 */
final class ElasticProblems {
    private static final int EQUALITIES = 2;

    private final int steps;
    private final int size;
    private final Cones cones;
    private final DMatrixRMaj curvature;
    private final DMatrixRMaj coefficients;
    private final double[] gradient;
    private final double[] constants;

    /** Draws a problem in which the columns' scales spread over this many powers of ten. */
    ElasticProblems(int steps, int order, int rank, double spread, long seed) {
        Random random = new Random(seed);
        this.steps = steps;
        size = steps + 2 * EQUALITIES + 1;
        cones = Cones.of(EQUALITIES, 1, order, 2);
        coefficients = new DMatrixRMaj(cones.rows(), size);
        DMatrixRMaj root = new DMatrixRMaj(size, rank + 1);
        for (int i = 0; i < steps; i++) {
            double scale = Math.pow(10, spread * (random.nextDouble() - 0.5));
            for (int row = 0; row < cones.rows(); row++) {
                coefficients.set(row, i, row == EQUALITIES ? 0 : scale * random.nextGaussian());
            }
            for (int k = 0; k < rank; k++) {
                root.set(i, k, random.nextGaussian());
            }
        }
        curvature = CommonOps_DDRM.multOuter(root, null);
        gradient = random.doubles(steps, -1, 1).toArray();
        constants = random.doubles(cones.rows(), -1, 1).toArray();
        constants[EQUALITIES] = -1;
        for (int row = 0; row < EQUALITIES; row++) {
            coefficients.set(row, steps + row, -1);
            coefficients.set(row, steps + EQUALITIES + row, 1);
        }
        for (int block = 0; block < cones.blocks(); block++) {
            for (int i = 0; i < cones.order(block); i++) {
                int row = cones.offset(block) + Cones.packedIndex(i, i);
                coefficients.set(row, size - 1, -1);
                constants[row] -= 2 * (seed % 2);
            }
        }
    }

    /** Returns the problem with the slacks in the objective. */
    Qsdp elastic(double rho) {
        return problem(rho, 1, coefficients, constants);
    }

    /** Returns the problem with the slacks in a row r + s + t ≤ budget instead. */
    Qsdp budgeted(double rho, double budget) {
        DMatrixRMaj withRow = coefficients.copy();
        IntStream.range(steps, size).forEach(i -> withRow.set(EQUALITIES, i, 1));
        double[] withBudget = constants.clone();
        withBudget[EQUALITIES] = -budget;
        return problem(rho, 0, withRow, withBudget);
    }

    /** Returns r + s + t. */
    double slack(QsdpSolution solution) {
        return Arrays.stream(solution.x(), steps, size).sum();
    }

    private Qsdp problem(double rho, double slackCost, DMatrixRMaj matrix, double[] vector) {
        DMatrixRMaj quadratic = curvature.copy();
        CommonOps_DDRM.scale(rho, quadratic);
        return Qsdp.builder(IntStream.range(0, size)
                        .mapToDouble(i -> i < steps ? rho * gradient[i] : slackCost)
                        .toArray())
                .quadratic(sparse(quadratic))
                .constraints(cones, sparse(matrix), vector)
                .bounds(
                        IntStream.range(0, size)
                                .mapToDouble(i -> i < steps ? -10 : 0)
                                .toArray(),
                        IntStream.range(0, size)
                                .mapToDouble(i -> i < steps ? 10 : Double.POSITIVE_INFINITY)
                                .toArray())
                .build();
    }

    private static DMatrixSparseCSC sparse(DMatrixRMaj dense) {
        return DConvertMatrixStruct.convert(dense, new DMatrixSparseCSC(dense.numRows, dense.numCols), 0);
    }
}
