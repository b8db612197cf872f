package org.nsdp.core.internal.judge;

import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.core.internal.newton.ShiftedNewton;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Run;
import org.nsdp.linalg.internal.Vectors;

/**
 * Tests whether a stationary point is a saddle. With the slack S nearly singular, the Newton matrix H + A'WA is stiff
 * across the active constraints, and along them it is the Lagrangian's Hessian plus the curvature of the cone.
 */
public final class SecondOrder {
    /** An active constraint gets this share of its size as a slack. Less would drown the curvature in rounding. */
    private static final double SLACK = 1e-8;

    /** The test takes dense operations on each block, which are not spent on a larger one. */
    private static final int LARGEST_ORDER = 500;

    /** The shift grows by this factor until the matrix is definite, at most so often. */
    private static final double GROWTH = 4;

    private static final int MOST_SHIFTS = 60;

    /** Each round of inverse iteration then gains at least a quarter. */
    private static final int ROUNDS = 25;

    private SecondOrder() {}

    /** Returns whether the test can be made. */
    public static boolean applies(Run run) {
        Cones cones = run.problem().cones();
        return run.problem().hasHessian()
                && IntStream.range(0, cones.blocks()).allMatch(block -> cones.order(block) <= LARGEST_ORDER)
                && run.job().components().anyKernels().isPresent();
    }

    /** Returns a direction of negative curvature along the active constraints, one scale long, if there is one. */
    public static Optional<double[]> descentDirection(Run run, Point point, Multipliers multipliers) {
        ConicForm form = new ConicForm(run.functions(), null);
        DMatrixSparseCSC jacobian = form.jacobian(point);
        double[] sizes = form.sizes(point, jacobian);
        double[] y = form.rows(multipliers);
        double[] weights = new double[form.cones().equalities()];
        double unit = Math.max(run.valueUnit(point), point.gradientSize());
        Arrays.setAll(
                weights, row -> Math.max(unit, Math.abs(y[row]) * sizes[row]) / (SLACK * sizes[row] * sizes[row]));
        ShiftedNewton newton = new ShiftedNewton(
                form,
                run.job().components().anyKernels().orElseThrow().newMatrix(),
                run.control().threads());
        newton.load(point, form.hessian(point, y, jacobian.numCols), jacobian, slack(form, point, sizes), y, weights);
        double shift = run.tolerance().flatCurvature(point);
        int shifts = 0;
        for (; shifts < MOST_SHIFTS && !newton.isDefiniteWith(shift); shifts++) {
            shift *= GROWTH;
        }
        return shifts == 0 || shifts == MOST_SHIFTS
                ? Optional.empty()
                : Optional.of(leastEigenvector(newton, point.scale()));
    }

    /** Returns −c, raised until it is strictly inside the cones. */
    private static double[] slack(ConicForm form, Point point, double[] sizes) {
        double[] slack = Vectors.times(-1, form.values(point));
        double share = SLACK;
        do {
            for (int row : form.diagonalRows()) {
                slack[row] += share * sizes[row];
            }
            share *= GROWTH;
        } while (share < 1 && form.definite(slack).isEmpty());
        return slack;
    }

    private static double[] leastEigenvector(ShiftedNewton newton, double[] scale) {
        double[] u = new SplittableRandom(0).doubles(scale.length, -1, 1).toArray();
        for (int round = 0; round < ROUNDS; round++) {
            u = Vectors.over(newton.solve(Vectors.over(u, scale)), scale);
            u = Vectors.times(1 / Vectors.maxAbs(u), u);
        }
        return Vectors.times(u, scale);
    }
}
