package org.nsdp.examples.applications;

import org.nsdp.api.Problem;
import org.nsdp.core.Solver;
import org.nsdp.model.Expression;
import org.nsdp.model.Model;

/**
 * Static output feedback. Two unit masses hang in a chain of unit springs, with no damping. A force acts on the first
 * mass, and only that mass's position and velocity are measured. The gain u = Fy minimises the integral of ‖x‖² + u²,
 * summed over unit initial states.
 */
public final class OutputFeedback {
    static final double[][] DYNAMICS = {{0, 0, 1, 0}, {0, 0, 0, 1}, {-2, 1, 0, 0}, {1, -1, 0, 0}};
    static final double[][] INPUT = {{0}, {0}, {1}, {0}};
    static final double[][] OUTPUT = {{1, 0, 0, 0}, {0, 0, 1, 0}};

    private OutputFeedback() {}

    /** Returns the problem, in the gain {@code F} and the matrix {@code P}. */
    public static Problem problem() {
        Model model = new Model();
        Expression gain = model.matrix("F", 1, 2).start(Expression.row(0, -1));
        // x'Px bounds the cost from the state x.
        Expression cost = model.symmetric("P", 4).start(Expression.eye(4));
        Expression control = gain.times(Expression.constant(OUTPUT));
        Expression closed =
                Expression.constant(DYNAMICS).plus(Expression.constant(INPUT).times(control));
        // This is bilinear in F and P, so the problem is not convex.
        Expression rate = closed.transpose().times(cost).plus(cost.times(closed));
        Expression running = Expression.eye(4).plus(control.transpose().times(control));
        return model.minimize(cost.trace())
                .subjectTo("decay", rate.plus(running).negativeSemidefinite())
                .subjectTo("positive", cost.positiveSemidefinite())
                .build();
    }

    /** Solves the problem and prints the answer. */
    public static void main(String[] arguments) {
        System.out.println(Solver.create().solve(problem()).explain());
    }
}
