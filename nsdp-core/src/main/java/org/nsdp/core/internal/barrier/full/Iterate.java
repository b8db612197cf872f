package org.nsdp.core.internal.barrier.full;

import java.util.Arrays;
import java.util.Optional;
import org.nsdp.api.Cones;
import org.nsdp.api.EvaluationException;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.core.internal.newton.Definite;
import org.nsdp.core.internal.problem.Blocks;
import org.nsdp.core.internal.problem.Congruence;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.linalg.internal.Vectors;

/**
 * A point with a slack of its own, which is strictly inside the cones however infeasible the point is.
 *
 * @param residual c(x) + s
 */
@SuppressWarnings("ArrayRecordComponent")
record Iterate(Point point, Definite slack, double[] residual) {
    /** A block holds strictly if its slack is this share of its size. */
    private static final double INSIDE = 1e-10;

    /** A block takes its true slack if that is at least this share of the linearised one. */
    private static final double KEPT = 0.1;

    /** Returns the iterate, unless the slack is outside the cones. */
    static Optional<Iterate> of(ConicForm form, Point point, double[] slack) {
        return form.definite(slack).map(inside -> new Iterate(point, inside, form.residual(form.values(point), slack)));
    }

    /** Returns the first iterate. A cone has its true slack if that is a share of its size, and otherwise is given one. */
    static Iterate first(ConicForm form, Point point, double[] sizes, double share) {
        Cones cones = form.cones();
        Violation violation = form.functions().violation();
        int inequalities = point.cones().inequalities();
        double[] slack = Vectors.times(-1, form.values(point));
        Arrays.fill(slack, 0, cones.equalities(), 0);
        for (int cone = 0; cone < inequalities; cone++) {
            int row = cones.equalities() + cone;
            slack[row] = violation.isHardCone(cone) ? slack[row] : Math.max(slack[row], share * sizes[row]);
        }
        for (int block = 0; block < cones.blocks(); block++) {
            int order = cones.order(block);
            int offset = cones.offset(block);
            double[] factors = new double[order];
            Arrays.setAll(factors, i -> 1 / Math.sqrt(sizes[offset + Cones.packedIndex(i, i)]));
            double excess =
                    Blocks.largestEigenvalue(Vectors.times(-1, Congruence.of(slack, offset, factors)), 0, order);
            for (int i = 0; i < order && excess > -INSIDE; i++) {
                slack[offset + Cones.packedIndex(i, i)] +=
                        (2 * Math.max(0, excess) + share) / (factors[i] * factors[i]);
            }
        }
        return of(form, point, slack).orElseThrow(() -> new EvaluationException("the start is on a hard constraint"));
    }

    /** Returns the iterate at a share of a direction, unless a function fails there. */
    Optional<Iterate> moved(ConicForm form, Direction direction, double length) {
        double[] x = Vectors.plus(point.x(), length, Arrays.copyOf(direction.dx(), point.x().length));
        try {
            return Vectors.firstNotFinite(x, x.length) >= 0
                    ? Optional.empty()
                    : of(form, Point.at(form.functions(), x), Vectors.plus(slack.vector(), length, direction.ds()));
        } catch (EvaluationException outsideDomain) {
            return Optional.empty();
        }
    }

    /**
     * Returns this trial with the true slack in each block that holds, or nothing if one no longer does that did before.
     * The infeasibility of a block is a poor measure, since it cannot see how thin the slack is in some directions.
     */
    Optional<Iterate> withTrueBlocks(ConicForm form, Iterate before) {
        Cones cones = form.cones();
        if (cones.blocks() == 0 || form.isSplit()) {
            return Optional.of(this);
        }
        double[] values = form.values(point);
        double[] lacking = Vectors.plus(values, KEPT, slack.vector());
        double[] reset = slack.vector().clone();
        for (int block = 0; block < cones.blocks(); block++) {
            int from = cones.offset(block);
            int to = cones.offset(block + 1);
            if (Blocks.allBelow(Cones.of(0, 0, cones.order(block)), Arrays.copyOfRange(lacking, from, to), 0)) {
                for (int row = from; row < to; row++) {
                    reset[row] = -values[row];
                }
            } else if (Vectors.maxAbs(before.residual, from, to) == 0) {
                return Optional.empty();
            }
        }
        return of(form, point, reset);
    }

    /** Evaluates the first derivatives, and returns whether they exist. */
    boolean isSmooth(ConicForm form) {
        try {
            form.jacobian(point.differentiated());
            return true;
        } catch (EvaluationException outsideDomain) {
            return false;
        }
    }
}
