package org.nsdp.qsdp.ojalgo;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;

/** Solves a sequence of problems, and starts each from the last solution of its shape where that helps. */
final class WarmStartingSolver implements QsdpSolver {
    /** An answer this good is a sound start. */
    private static final double USABLE_ERROR = 1e-7;

    /** An answer this bad suggests that there is none. */
    private static final double SUSPECT_ERROR = 1e-3;

    /** Larger scaled multipliers come from a problem without interior, and say nothing of the next. */
    private static final double LARGEST_MULTIPLIER = 1e4;

    private static final int MOST_SHAPES = 8;

    private record Shape(int size, Cones cones) {}

    private final Map<Shape, QsdpSolution> earlier = new HashMap<>();
    private final int mostSteps;

    WarmStartingSolver(int mostSteps) {
        this.mostSteps = mostSteps;
    }

    @Override
    public QsdpSolution solve(Qsdp given, QsdpControl control) {
        ProblemTooLargeException.requireMemory(
                "the subsolver ojalgo, which is dense,",
                Double.BYTES
                        * (4.0 * given.size() * given.size()
                                + 24.0 * given.cones().rows()));
        ScaledProblem problem = new ScaledProblem(given);
        Shape shape = new Shape(problem.size, problem.cones);
        Residuals start;
        try {
            start = start(problem, earlier.remove(shape));
        } catch (ArithmeticException overflow) {
            return QsdpSolution.of(
                    QsdpStatus.INACCURATE,
                    new double[problem.size],
                    new double[problem.cones.rows()],
                    new double[problem.size]);
        }
        MultiplierMethod method = new MultiplierMethod(problem, control, mostSteps, start);
        QsdpSolution solution = method.solve();
        double error = method.best().error();
        boolean diverged = solution.status() == QsdpStatus.UNBOUNDED;
        if (diverged || (solution.status() == QsdpStatus.INACCURATE && error > SUSPECT_ERROR)) {
            return new Diagnosis(given, problem, control, mostSteps)
                    .certificate(diverged ? Optional.of(solution) : Optional.empty())
                    .orElseGet(() -> problem.unscale(
                            control.shouldStop() ? QsdpStatus.STOPPED : QsdpStatus.INACCURATE, method.best().iterate))
                    .withIterations(solution.iterations());
        }
        if (error <= Math.max(USABLE_ERROR, control.tolerance())) {
            remember(shape, solution);
        }
        return solution;
    }

    private void remember(Shape shape, QsdpSolution solution) {
        if (earlier.size() == MOST_SHAPES) {
            earlier.clear();
        }
        earlier.put(
                shape,
                QsdpSolution.of(
                        solution.status(),
                        solution.x().clone(),
                        solution.multipliers().clone(),
                        solution.boundMultipliers().clone()));
    }

    /** The last x was a step that has since been taken, so often only its multipliers are worth keeping. */
    private static Residuals start(ScaledProblem problem, @Nullable QsdpSolution last) {
        double[] origin = new double[problem.size];
        List<Iterate> candidates = new ArrayList<>(List.of(new Iterate(origin, new double[problem.rows])));
        if (last != null) {
            Iterate warm = problem.scale(last);
            if (Vectors.norm(warm.y()) < LARGEST_MULTIPLIER) {
                candidates.add(new Iterate(origin, warm.y()));
                candidates.add(warm);
            }
        }
        return candidates.stream()
                .map(candidate -> new Residuals(problem, candidate))
                .min(Comparator.comparingDouble(each -> each.primal + each.dual + each.gap))
                .orElseThrow();
    }
}
