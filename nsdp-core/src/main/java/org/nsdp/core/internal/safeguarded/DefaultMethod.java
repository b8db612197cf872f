package org.nsdp.core.internal.safeguarded;

import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.method.Method;
import org.nsdp.core.internal.method.MethodParameters;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.SqpLoop;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;

/** The default preset: one subsolver call for a convex quadratic SDP, and otherwise the loop with its safeguards. */
public final class DefaultMethod implements Method {
    @Override
    public Outcome solve(Run run, Point start, Multipliers multipliers) {
        run.remember(start);
        if (run.job().get(MethodParameters.ONE_CALL) && run.limitAt(start).isEmpty()) {
            OneCall oneCall = new OneCall(run);
            Optional<DMatrixSparseCSC> hessian = oneCall.convexHessian(start);
            if (hessian.isPresent()) {
                return oneCall.solve(start, hessian.get(), DefaultMethod::iterate);
            }
        }
        return iterate(run, start, multipliers);
    }

    private static Outcome iterate(Run run, Point start, Multipliers multipliers) {
        Outcome outcome = descend(run, start, multipliers, wideFunnel(start));
        Escapes escapes = new Escapes(run, start);
        Multipliers none = Multipliers.zero(run.functions().problem());
        for (Optional<Escapes.Exit> exit; (exit = escapes.from(outcome)).isPresent(); ) {
            outcome = descend(run, exit.get().point(), none, exit.get().funnel());
        }
        return escapes.confirmed(outcome);
    }

    static double wideFunnel(Point start) {
        return 100 * Math.max(1, start.violation());
    }

    private static Outcome descend(Run run, Point start, Multipliers multipliers, double funnel) {
        return new SqpLoop(run, new BudgetedSteps(run, start, multipliers, funnel), new ResidualStop(run, start))
                .from(start);
    }
}
