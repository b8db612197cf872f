package org.nsdp.examples.applications;

import org.nsdp.api.Problem;
import org.nsdp.core.Solver;
import org.nsdp.model.Expression;
import org.nsdp.model.Model;

/**
 * A survey whose specifications conflict. Four instruments each measure a position along one direction. The precision
 * that is asked for takes 8 hours. With fewer allowed, the solver names these two specifications, lets them give way
 * as little as it can, and finds the cheapest plan that does no worse. The limit on wear only uses the same allowance,
 * and is not part of the conflict.
 */
public final class ConflictingSurvey {
    private static final double SLANT = Math.sqrt(0.5);
    private static final double[][] DIRECTIONS = {{1, 0}, {0, 1}, {SLANT, SLANT}, {SLANT, -SLANT}};

    private ConflictingSurvey() {}

    /** Returns the problem, in each instrument's {@code hours}. */
    public static Problem problem(double allowedHours) {
        Model model = new Model();
        Expression hours = model.vector("hours", DIRECTIONS.length).lowerBound(0);
        Expression directions = Expression.constant(DIRECTIONS);
        Expression information = directions.transpose().times(hours.diag()).times(directions);
        return model.minimize(Expression.row(3, 3, 1, 1).times(hours))
                .subjectTo("precision", information.succeeds(Expression.eye(2).times(4)))
                .subjectTo("schedule", hours.sum().atMost(allowedHours))
                .subjectTo("wear", hours.get(2).atMost(1))
                .build();
    }

    /** Solves the problem with 5 hours allowed and prints the diagnosis. */
    public static void main(String[] arguments) {
        System.out.println(Solver.create().solve(problem(5)).explain());
    }
}
