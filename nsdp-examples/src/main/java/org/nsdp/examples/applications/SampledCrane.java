package org.nsdp.examples.applications;

import java.util.List;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.core.Solver;
import org.nsdp.model.Expression;
import org.nsdp.model.Model;
import org.nsdp.model.ModelVariable;

/**
 * A sampled design. A crane's trolley carries a load on a rope of one of three lengths. Twice a second the controller
 * reads the position, the speed and the rope's angle, and holds the acceleration u = Fy until the next sample. One gain
 * minimises the worst cost over the ropes, and each rope has its own Lyapunov matrix.
 */
public final class SampledCrane {
    private static final double[] ROPES = {2, 4, 8};
    private static final double PERIOD = 0.5;
    private static final double GRAVITY = 9.81;

    private SampledCrane() {}

    /** Returns the problem, in the gain {@code F}, the list {@code P} and the cost {@code worst}. */
    public static Problem problem() {
        Model model = new Model();
        Expression gain = model.matrix("F", 1, 3);
        List<ModelVariable> costs = model.list(ROPES.length, rope -> Variable.symmetric("P", 4));
        Expression worst = model.scalar("worst");

        Expression control = Expression.row(gain, Expression.zeros(1, 1));
        Expression running = Expression.eye(4).plus(control.transpose().times(control));
        for (int rope = 0; rope < ROPES.length; rope++) {
            Expression cost = costs.get(rope).start(Expression.identity());
            Expression closed = sampled(ROPES[rope]).times(Expression.column(Expression.eye(4), control));
            String index = "[" + (rope + 1) + "]";
            // From x, the sum of x'x + u² over all samples is at most x'Px.
            model.subjectTo(
                            "decay" + index,
                            closed.transpose()
                                    .times(cost)
                                    .times(closed)
                                    .plus(running)
                                    .precedes(cost))
                    .subjectTo("positive" + index, cost.positiveSemidefinite())
                    .subjectTo("cost" + index, cost.trace().atMost(worst));
        }
        return model.minimize(worst).build();
    }

    /** Returns the map from position, speed, angle, angular speed and the held input to the next sample's state. */
    private static Expression sampled(double rope) {
        Expression rates = Expression.constant(new double[][] {
            {0, 1, 0, 0, 0}, {0, 0, 0, 0, 1}, {0, 0, 0, 1, 0}, {0, 0, -GRAVITY / rope, 0, -1 / rope}, {0, 0, 0, 0, 0}
        });
        return rates.times(PERIOD).matrixExponential().block(0, 4, 0, 5);
    }

    /** Solves the problem and prints the answer. */
    public static void main(String[] arguments) {
        System.out.println(Solver.create().solve(problem()).explain());
    }
}
