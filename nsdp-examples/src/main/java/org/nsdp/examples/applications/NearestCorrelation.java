package org.nsdp.examples.applications;

import org.nsdp.api.Problem;
import org.nsdp.core.Solver;
import org.nsdp.model.Expression;
import org.nsdp.model.Model;

/** The correlation matrix nearest to an estimate, with a bounded condition number. */
public final class NearestCorrelation {
    /** Pieced together pair by pair, and not even positive semidefinite. */
    static final double[][] ESTIMATE = {{1, 0.9, 0.7, -0.4}, {0.9, 1, 0.3, 0.5}, {0.7, 0.3, 1, 0.2}, {-0.4, 0.5, 0.2, 1}
    };

    private NearestCorrelation() {}

    /** Returns the problem, in the matrix {@code X} and a lower limit {@code floor} on its eigenvalues. */
    public static Problem problem(double[][] estimate, double condition) {
        Model model = new Model();
        Expression identity = Expression.eye(estimate.length);
        Expression correlation = model.symmetric("X", estimate.length).start(identity);
        // Every eigenvalue lies between floor and condition·floor.
        Expression floor = model.scalar("floor").lowerBound(0).start(0.5).times(identity);
        return model.minimize(correlation.minus(Expression.constant(estimate)).sumOfSquares())
                .subjectTo("unit", correlation.diag().equalTo(1))
                .subjectTo("smallest", correlation.succeeds(floor))
                .subjectTo("largest", correlation.precedes(floor.times(condition)))
                .build();
    }

    /** Solves the problem for a sample estimate and prints the answer. */
    public static void main(String[] arguments) {
        System.out.println(Solver.create().solve(problem(ESTIMATE, 10)).explain());
    }
}
