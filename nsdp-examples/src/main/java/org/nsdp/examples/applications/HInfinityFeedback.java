package org.nsdp.examples.applications;

import org.nsdp.api.Problem;
import org.nsdp.core.Solver;
import org.nsdp.model.Expression;
import org.nsdp.model.Model;

/**
 * H∞ output feedback. An inverted pendulum is held up by a motor that lags behind its command u. Its angle and rate are
 * measured with noise. The gain u = Fy minimises the worst amplification, over all frequencies, from the disturbance and
 * the noise to the angle and the effort.
 */
public final class HInfinityFeedback {
    private static final Expression A = Expression.constant(new double[][] {{0, 1, 0}, {1, 0, 1}, {0, 0, -5}});
    private static final Expression B = Expression.column(0, 0, 5);
    private static final Expression C = Expression.constant(new double[][] {{1, 0, 0}, {0, 1, 0}});
    private static final Expression PUSH = Expression.constant(new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 0, 0}});
    private static final Expression NOISE = Expression.constant(new double[][] {{0, 0.1, 0}, {0, 0, 0.1}});
    private static final Expression ANGLE = Expression.constant(new double[][] {{1, 0, 0}, {0, 0, 0}});
    private static final Expression EFFORT = Expression.column(0, 0.5);

    private HInfinityFeedback() {}

    /** Returns the problem, in the gain {@code F}, the matrix {@code P} and the norm's bound {@code gamma}. */
    public static Problem problem() {
        Model model = new Model();
        // The start F = 0 does not stabilise.
        Expression gain = model.matrix("F", 1, 2);
        Expression storage = model.symmetric("P", 3).start(Expression.eye(3));
        Expression gamma = model.scalar("gamma");
        Expression a = A.plus(B.times(gain).times(C));
        Expression b = PUSH.plus(B.times(gain).times(NOISE));
        Expression c = ANGLE.plus(EFFORT.times(gain).times(C));
        Expression d = EFFORT.times(gain).times(NOISE);
        // The bounded real lemma: the loop is stable, and its norm is at most gamma.
        Expression lemma = Expression.blocks(new Expression[][] {
            {a.transpose().times(storage).plus(storage.times(a)), storage.times(b), c.transpose()},
            {b.transpose().times(storage), gamma.times(Expression.eye(3)).times(-1), d.transpose()},
            {c, d, gamma.times(Expression.eye(2)).times(-1)}
        });
        return model.minimize(gamma)
                .subjectTo("gain", lemma.negativeSemidefinite())
                .subjectTo("positive", storage.positiveSemidefinite())
                .build();
    }

    /** Solves the problem and prints the answer. */
    public static void main(String[] arguments) {
        System.out.println(Solver.create().solve(problem()).explain());
    }
}
