package org.nsdp.core;

import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Method;
import org.nsdp.spi.MethodContext;
import org.nsdp.spi.MethodResult;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;

/** The plainest honest method: whole Newton steps from subproblems. It needs a convex Lagrangian, and gives up where a subproblem fails. */
record SubproblemSteps(boolean reports) implements Method {
    private static final int MOST_STEPS = 50;

    SubproblemSteps() {
        this(true);
    }

    @Override
    public MethodResult solve(MethodContext context) {
        Problem problem = context.problem();
        Evaluator functions = problem.newEvaluator();
        QsdpSolver subsolver = context.newQsdpSolver();
        double[] x = problem.start();
        double[] y = context.multipliers();
        for (int step = 0; step < MOST_STEPS && context.residual(x, y) > context.tolerance(); step++) {
            if (reports && !context.report(x, y)) {
                break;
            }
            QsdpSolution solution = subsolver.solve(
                    Qsdp.builder(functions.gradient(x))
                            .quadratic(functions.hessian(x, 1, y))
                            .constraints(problem.cones(), functions.jacobian(x), functions.constraints(x))
                            .bounds(Vectors.plus(problem.lower(), -1, x), Vectors.plus(problem.upper(), -1, x))
                            .build(),
                    context.control().withTolerance(1e-13));
            if (solution.status() != QsdpStatus.SOLVED && solution.status() != QsdpStatus.INACCURATE) {
                break;
            }
            x = Vectors.plus(x, 1, solution.x());
            y = solution.multipliers();
        }
        return MethodResult.of(x, y, "the subproblems lead no further");
    }
}
