package org.nsdp.core.internal.wiring;

import java.util.Optional;
import org.nsdp.api.Cones;
import org.nsdp.core.internal.problem.Blocks;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;
import org.nsdp.spi.SchurSystem;

/** Holds a subsolver to its contract: sizes, finite entries, signs, and the residuals behind a claim of success. */
record CheckedQsdpSolver(Registration plugin, QsdpSolver inner, Runnable onCall) implements QsdpSolver {
    /** Only a gross error is a fault. Verdicts rest on the solver's own residuals, not on this check. */
    private static final double GROSS = 1e-2;

    @Override
    public QsdpSolution solve(Qsdp problem, QsdpControl control) {
        onCall.run();
        QsdpSolution solution = plugin.call(() -> inner.solve(problem, control));
        requireVector("a point", plugin.call(solution::x), problem.size());
        requireVector(
                "multipliers",
                plugin.call(solution::multipliers),
                problem.cones().rows());
        requireVector("bound multipliers", plugin.call(solution::boundMultipliers), problem.size());
        QsdpStatus status = plugin.call(solution::status);
        if (status == QsdpStatus.SOLVED || status == QsdpStatus.INACCURATE) {
            double slack = 1e-6 * (1 + Vectors.maxAbs(solution.multipliers()));
            if (!Blocks.seemAtLeast(problem.cones(), solution.multipliers(), -slack)) {
                throw plugin.fault("returned multipliers of the wrong sign", null);
            }
        }
        if (status == QsdpStatus.SOLVED) {
            requireFeasible(problem, solution.x());
            requireStationary(problem, solution);
        }
        return solution;
    }

    @Override
    public Optional<SchurSystem> schurSystem(Qsdp problem) {
        return plugin.call(() -> inner.schurSystem(problem))
                .map(system -> new CheckedSchurSystem(plugin, system, onCall));
    }

    private void requireVector(String what, double[] vector, int size) {
        if (vector.length != size) {
            throw plugin.fault("returned " + what + " with " + vector.length + " entries, not " + size, null);
        }
        int entry = Vectors.firstNotFinite(vector, size);
        if (entry >= 0) {
            throw plugin.fault("returned " + what + " with the entry " + vector[entry], null);
        }
    }

    private void requireFeasible(Qsdp problem, double[] x) {
        double[] values = problem.constants().clone();
        Vectors.addProduct(1, problem.coefficients(), x, values);
        if (holds(problem.cones(), values, GROSS)) {
            return;
        }
        double terms = Vectors.maxAbs(problem.constants()) + Vectors.maxAbs(Vectors.termsOf(problem.coefficients(), x));
        if (!holds(problem.cones(), values, GROSS * (1 + terms))) {
            throw plugin.fault("reported SOLVED for a point that breaks the constraints", null);
        }
    }

    private static boolean holds(Cones cones, double[] values, double slack) {
        return !(Vectors.maxAbs(values, 0, cones.equalities()) > slack) && Blocks.allAtMost(cones, values, slack);
    }

    private void requireStationary(Qsdp problem, QsdpSolution solution) {
        double[] gradient = Vectors.plus(problem.linear(), 1, Vectors.times(problem.quadratic(), solution.x()));
        double[] forces = Vectors.transposeTimes(problem.coefficients(), solution.multipliers());
        double residual =
                Vectors.maxAbs(Vectors.plus(Vectors.plus(gradient, 1, forces), 1, solution.boundMultipliers()));
        if (residual <= GROSS) {
            return;
        }
        double terms = Vectors.maxAbs(problem.linear())
                + Vectors.maxAbs(Vectors.termsOf(problem.quadratic(), solution.x()))
                + Vectors.maxAbs(Vectors.termsOfTranspose(problem.coefficients(), solution.multipliers()));
        if (residual > GROSS * (1 + terms)) {
            throw plugin.fault("reported SOLVED, but Qx + q + A'y + z has the entry " + residual, null);
        }
    }
}
