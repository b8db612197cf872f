package org.nsdp.examples.applications;

import org.nsdp.api.Problem;
import org.nsdp.core.Solver;
import org.nsdp.model.Expression;
import org.nsdp.model.Model;

/**
 * Two inverted pendulums are joined by a spring. Each has a motor whose torque is limited to 1, and which sees only its
 * own pendulum. Choose the gains, and a large ellipsoid x'Px ≤ 1 from which the pair returns upright at a given rate,
 * although the motors saturate.
 */
public final class RegionOfAttraction {
    /** The state is both angles, then both angular speeds. */
    private static final Expression A =
            Expression.constant(new double[][] {{0, 0, 1, 0}, {0, 0, 0, 1}, {0.5, 0.5, 0, 0}, {0.5, 1.5, 0, 0}});

    private static final Expression B = Expression.column(Expression.zeros(2, 2), Expression.eye(2));
    private static final double RATE = 0.2;
    private static final double HIGHEST_GAIN = 3;

    private RegionOfAttraction() {}

    /** Returns the problem, in the gains {@code stiffness} and {@code damping}, {@code P}, {@code G} and {@code T}. */
    public static Problem problem() {
        Model model = new Model();
        Expression stiffness = model.diagonal("stiffness", 2).lowerBound(0).upperBound(HIGHEST_GAIN);
        Expression damping = model.diagonal("damping", 2).lowerBound(0).upperBound(HIGHEST_GAIN);
        Expression shape = model.symmetric("P", 4).start(Expression.identity());
        Expression slope = model.matrix("G", 2, 4);
        Expression weight = model.diagonal("T", 2).lowerBound(0).start(1);

        Expression gain = Expression.row(stiffness, damping).negate();
        // Where each |(F − G)x| ≤ 1, the torque q that saturation cuts off has q'T(Gx − q) ≥ 0.
        for (int motor = 0; motor < 2; motor++) {
            Expression row = gain.minus(slope).block(motor, motor + 1, 0, 4);
            Expression inside =
                    Expression.blocks(new Expression[][] {{shape, row.transpose()}, {row, Expression.constant(1)}});
            model.subjectTo("sector[" + (motor + 1) + "]", inside.positiveSemidefinite());
        }
        Expression growth =
                shape.times(A.plus(B.times(gain)).plus(Expression.identity().times(RATE)));
        Expression decay = Expression.blocks(new Expression[][] {
            {growth.plus(growth.transpose()), slope.transpose().times(weight).minus(shape.times(B))},
            {Expression.mirror(), weight.times(-2)}
        });
        return model.minimize(shape.trace())
                .subjectTo("decay", decay.negativeSemidefinite())
                .build();
    }

    /** Solves the problem and prints the answer. */
    public static void main(String[] arguments) {
        System.out.println(Solver.create().solve(problem()).explain());
    }
}
