package org.nsdp.core.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;

/** Restates a problem with no objective, so that solving it minimises the violation alone. */
public final class FeasibilityProblem {
    private FeasibilityProblem() {}

    /** Returns the problem without its objective. */
    public static Problem of(Problem original) {
        return restate(
                original, original.constraints(), new double[original.cones().rows()]);
    }

    /**
     * Returns the problem without its objective, in which every affine block that is strictly satisfied at a point
     * is hard and keeps a share of the slack that it has there. There is none if no block is such.
     */
    public static Optional<Problem> withMargins(Problem original, Point inside, double share) {
        Cones cones = original.cones();
        List<Constraint> constraints = new ArrayList<>(original.constraints());
        double[] margins = new double[cones.rows()];
        boolean any = false;
        for (int k = 0; k < constraints.size(); k++) {
            Constraint constraint = constraints.get(k);
            int offset = original.constraintOffset(k);
            if (constraint.kind() == Constraint.Kind.MATRIX
                    && constraint.isAffine()
                    && inside.extremes()[cones.inequalities() + cones.blockOf(offset)] < 0) {
                constraints.set(k, constraint.asHard());
                for (int row = offset; row < offset + constraint.size(); row++) {
                    margins[row] = -share * inside.constraints()[row];
                }
                any = true;
            }
        }
        return any ? Optional.of(restate(original, constraints, margins)) : Optional.empty();
    }

    private static Problem restate(Problem original, List<Constraint> constraints, double[] margins) {
        ProblemDeclaration declaration = Problem.declare()
                .bounds(original.lower(), original.upper())
                .objectiveDegree(Problem.Degree.CONSTANT)
                .hasHessian(original.hasHessian());
        original.variables().forEach(declaration::variable);
        constraints.forEach(declaration::constraint);
        return declaration.build(problem -> new NoObjective(original.newEvaluator()) {
            @Override
            public double[] constraints(double[] x) {
                return Algebra.plus(super.constraints(x), 1, margins);
            }
        });
    }
}
