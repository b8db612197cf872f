package org.nsdp.core.internal.safeguarded;

import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.method.Method;
import org.nsdp.core.internal.method.MethodParameters;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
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
                return oneCall.solve(start, hessian.get(), DefaultMethod::iterateConvex);
            }
        }
        return iterate(run, start, multipliers);
    }

    /** Where every local minimum is global, there is nothing to escape from. */
    private static Outcome iterateConvex(Run run, Point start, Multipliers multipliers) {
        return new Descent(run, start).from(multipliers).toTheEnd();
    }

    private static Outcome iterate(Run run, Point start, Multipliers multipliers) {
        Escapes escapes = new Escapes(run, start);
        Descent descent = new Descent(run, start).from(multipliers);
        while (true) {
            Outcome outcome = descent.whileItPays();
            Optional<Descent> next = escapes.from(outcome, descent.endedNearSaddle());
            if (next.isEmpty()) {
                return escapes.settled(outcome, descent);
            }
            descent = next.get();
        }
    }
}
