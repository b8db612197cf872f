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
    private static final Expression GUESS = Expression.row(-1, -2, 1);

    private SampledCrane() {}

    /** Returns the problem, in the gain {@code F}, the list {@code P} and the cost {@code worst}. */
    public static Problem problem() {
        Model model = new Model();
        // Weak gains hold a much worse local minimum. So start from a gain that stabilises, and bounds on its cost.
        Expression gain = model.matrix("F", 1, 3).start(GUESS);
        List<ModelVariable> costs = model.list(ROPES.length, rope -> Variable.symmetric("P", 4));
        Expression worst = model.scalar("worst")
                .start(Expression.sum(
                        ROPES.length, rope -> generousBound(ROPES[rope]).trace()));

        Expression control = Expression.row(gain, Expression.zeros(1, 1));
        Expression running = Expression.eye(4).plus(control.transpose().times(control));
        for (int rope = 0; rope < ROPES.length; rope++) {
            Expression cost = costs.get(rope).start(generousBound(ROPES[rope]));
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

    /** Returns a matrix that satisfies a rope's constraint on decay, strictly, for the guessed gain. */
    private static Expression generousBound(double rope) {
        Expression closed = sampled(rope)
                .times(Expression.column(Expression.eye(4), Expression.row(GUESS, Expression.zeros(1, 1))));
        return Expression.sum(201, k -> closed.power(k).transpose().times(closed.power(k)))
                .times(10);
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
