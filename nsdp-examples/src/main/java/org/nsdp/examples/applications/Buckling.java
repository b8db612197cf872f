package org.nsdp.examples.applications;

import org.nsdp.api.Problem;
import org.nsdp.core.Solver;
import org.nsdp.model.Expression;
import org.nsdp.model.Model;

/**
 * A truss that must not buckle. A mast of three hinged bars carries a weight at each joint, and a level brace ties each
 * joint to a wall that leans away. The braces carry no force, so stress alone would remove them, and the mast would
 * fold. Find the least material that bears twice the load without that.
 */
public final class Buckling {
    /** The mast from the ground up, then the braces. */
    private static final Expression LENGTHS = Expression.column(1, 1, 1, 1, 2, 3);

    private static final Expression STOREYS = Expression.constant(new double[][] {{1, 0, 0}, {-1, 1, 0}, {0, -1, 1}});
    private static final Expression WEIGHTS = Expression.column(0, 0, 0, -1, -1, -1);
    private static final double MODULUS = 200;
    private static final double STRENGTH = 1;
    private static final double SAFETY = 2;

    private Buckling() {}

    /** Returns the problem, in each bar's {@code area} and the joints' displacements {@code u}: sideways, then up. */
    public static Problem problem() {
        Model model = new Model();
        Expression area = model.vector("area", 6).lowerBound(0.001).start(1);
        Expression displacement = model.vector("u", 6);

        // How far each bar's ends part along it and across it.
        Expression none = Expression.zeros(3, 3);
        Expression along = Expression.blocks(new Expression[][] {{none, STOREYS}, {Expression.eye(3), none}});
        Expression across = Expression.blockDiagonal(STOREYS, Expression.eye(3));

        Expression stress = along.times(displacement).times(MODULUS).dividedByEach(LENGTHS);
        Expression force = area.timesEach(stress);
        Expression elastic = stiffness(along, area.times(MODULUS));
        // A compressed bar pushes a displaced joint further.
        Expression geometric = stiffness(across, force);

        return model.minimize(LENGTHS.transpose().times(area))
                .subjectTo("equilibrium", along.transpose().times(force).equalTo(WEIGHTS))
                .subjectTo("yield (lower)", stress.atLeast(-STRENGTH))
                .subjectTo("yield (upper)", stress.atMost(STRENGTH))
                .subjectTo("stability", elastic.plus(geometric.times(SAFETY)).positiveSemidefinite())
                .build();
    }

    private static Expression stiffness(Expression parting, Expression ofBars) {
        return parting.transpose().times(ofBars.dividedByEach(LENGTHS).diag()).times(parting);
    }

    /** Solves the problem and prints the answer. */
    public static void main(String[] arguments) {
        System.out.println(Solver.create().solve(problem()).explain());
    }
}
