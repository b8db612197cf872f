package org.nsdp.core.internal.restated;

import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;

/** A problem with a constant taken from its objective. Errors are relative to the objective, so this asks for more digits. */
public final class Lowered {
    private Lowered() {}

    public static Problem of(Problem problem, double constant) {
        ProblemDeclaration declaration = Problem.declare()
                .bounds(problem.lower(), problem.upper())
                .start(problem.start())
                .objectiveDegree(problem.objectiveDegree())
                .hasHessian(problem.hasHessian());
        problem.variables().forEach(declaration::variable);
        problem.constraints().forEach(declaration::constraint);
        return declaration.build(built -> new ForwardingEvaluator(problem.newEvaluator()) {
            @Override
            public double objective(double[] x) {
                return super.objective(x) - constant;
            }
        });
    }
}
