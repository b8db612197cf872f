package org.nsdp.core.internal.wiring;

import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.SchurSystem;

/** Names the subsolver whose Schur system throws, or answers with the wrong size. A poor answer is a rejected step. */
record CheckedSchurSystem(Registration plugin, SchurSystem inner, Runnable onCall) implements SchurSystem {

    @Override
    public boolean factor(Qsdp problem, double[] multipliers, QsdpControl control) {
        onCall.run();
        return plugin.call(() -> inner.factor(problem, multipliers, control));
    }

    @Override
    public double[] solve(double[] rightHandSide) {
        double[] solution = plugin.call(() -> inner.solve(rightHandSide));
        if (solution.length != rightHandSide.length) {
            throw plugin.fault(
                    "solved its Schur system with " + solution.length + " entries, not " + rightHandSide.length, null);
        }
        return solution;
    }
}
