package org.nsdp.qsdp.ojalgo;

import java.util.Optional;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpStatus;

/** The outer loop, for one problem: minimise the augmented Lagrangian, move its centre there, and adapt σ and μ. */
final class MultiplierMethod {
    private static final int MOST_INNER_STEPS = 30;

    private final ScaledProblem problem;
    private final QsdpControl control;
    private final int mostSteps;
    private final NewtonSystem system;
    private final Weights weights = new Weights();
    private final Progress progress;
    private Iterate centre;
    private int steps;

    MultiplierMethod(ScaledProblem problem, QsdpControl control, int mostSteps, Residuals start) {
        this.problem = problem;
        this.control = control;
        this.mostSteps = mostSteps;
        system = new NewtonSystem(problem);
        progress = new Progress(start);
        centre = start.iterate;
    }

    Residuals best() {
        return progress.best();
    }

    /** Returns the outcome. {@code UNBOUNDED} here means only that there is a ray; there may be no feasible point. */
    QsdpSolution solve() {
        Optional<QsdpSolution> solution = Optional.empty();
        try {
            while (solution.isEmpty() && steps < mostSteps && !progress.hasEnded()) {
                solution = outerStep();
            }
        } catch (ArithmeticException breakdown) {
            return bestAs(QsdpStatus.INACCURATE).withIterations(steps);
        }
        return solution.orElseGet(() -> bestAs(QsdpStatus.INACCURATE)).withIterations(steps);
    }

    private Optional<QsdpSolution> outerStep() {
        InnerProblem inner = new InnerProblem(problem, system, centre, weights.penalty(), weights.proximity());
        int firstStep = steps;
        boolean solved = false;
        for (; !solved && steps < Math.min(mostSteps, firstStep + MOST_INNER_STEPS); steps++) {
            if (control.shouldStop()) {
                return Optional.of(bestAs(QsdpStatus.STOPPED));
            }
            solved = inner.step();
        }
        Iterate previous = centre;
        Iterate next = inner.iterate();
        progress.record(new Residuals(problem, next), solved);
        if (solved) {
            weights.afterSuccess(previous, next, steps - firstStep);
            centre = next;
        } else {
            weights.afterFailure();
            centre = new Iterate(next.x(), previous.y());
        }
        return verdict(previous, next);
    }

    private Optional<QsdpSolution> verdict(Iterate previous, Iterate next) {
        if (best().error() <= control.tolerance()) {
            return Optional.of(bestAs(QsdpStatus.SOLVED));
        }
        return Certificates.ofInfeasibility(problem, next)
                .map(ray -> problem.unscale(QsdpStatus.INFEASIBLE, ray))
                .or(() -> Certificates.ofUnboundedness(problem, Vectors.plus(next.x(), -1, previous.x()))
                        .map(ray -> problem.unscale(QsdpStatus.UNBOUNDED, ray)));
    }

    private QsdpSolution bestAs(QsdpStatus status) {
        return problem.unscale(status, progress.best().iterate);
    }
}
