package org.nsdp.examples.applications;

import org.nsdp.api.Problem;
import org.nsdp.core.Solver;
import org.nsdp.model.Expression;
import org.nsdp.model.Model;

/**
 * A load hangs from the ceiling on three bars. Share out the material so that the lowest natural frequency is as high
 * as it can be. At the optimum two frequencies meet, so the lowest one is not differentiable there; the matrix
 * constraint is.
 */
public final class Truss {
    /** From the load to each support. */
    private static final double[][] BARS = {{-2, 1}, {0, 1}, {2, 1}};

    private static final double LOAD = 1;
    private static final double DENSITY = 0.2;

    private Truss() {}

    /** Returns the problem, in each bar's {@code area} and the squared angular frequency {@code eigenvalue}. */
    public static Problem problem(double material) {
        Model model = new Model();
        Expression area = model.vector("area", BARS.length).lowerBound(0).start(1);
        Expression eigenvalue = model.scalar("eigenvalue");
        Expression volume = Expression.constant(0);
        Expression stiffness = Expression.zeros(2, 2);
        for (int bar = 0; bar < BARS.length; bar++) {
            double length = Math.hypot(BARS[bar][0], BARS[bar][1]);
            Expression direction = Expression.column(BARS[bar]).dividedBy(length);
            volume = volume.plus(area.get(bar).times(length));
            stiffness = stiffness.plus(area.get(bar).dividedBy(length).times(direction.times(direction.transpose())));
        }
        // Half of each bar moves with the load.
        Expression mass = volume.times(DENSITY / 2).plus(LOAD).times(Expression.eye(2));
        return model.maximize(eigenvalue)
                .subjectTo("frequency", stiffness.succeeds(eigenvalue.times(mass)))
                .subjectTo("supply", volume.atMost(material))
                .build();
    }

    /** Solves the problem and prints the answer. */
    public static void main(String[] arguments) {
        System.out.println(Solver.create().solve(problem(7)).explain());
    }
}
