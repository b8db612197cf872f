package org.nsdp.qsdp.ipm.internal.path;

import java.util.Optional;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.qsdp.ipm.internal.cones.ProductCone;
import org.nsdp.qsdp.ipm.internal.kkt.KktSystem;
import org.nsdp.qsdp.ipm.internal.presolve.Equilibration;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Point;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpStatus;

/** The interior-point loop, with all the workspace for one pattern of problem. */
public final class PathFollower {
    private static final double CERTAIN = 1e-10;
    /** The defect of a certificate that is accepted when the iteration can do no better. */
    private static final double NEARLY_CERTAIN = 1e-7;

    private static final double SUSPICIOUS = 1e-3;
    private static final int MOST_DIRECT_ITERATIONS = 70;
    private static final int MOST_GUESSED_ITERATIONS = 30;

    /** An error that a second run, from the plain start, would hardly improve. */
    private static final double GOOD_FROM_GUESS = 1e-8;

    private static final double POLISHING_TOLERANCE = 1e-9;
    /** Centring converges quadratically, so after a move of this many tolerances little error is left. */
    private static final double SETTLED = 1000;

    private static final int POLISHING_STEPS = 6;
    /** With fewer variables and no large block, an iteration is so short that a stop can wait for its end. */
    private static final int LEAST_SIZE_TO_INTERRUPT = 200;

    private final ConicProblem problem;
    private final Equilibration scales;
    private final ProductCone cone;
    private final StartingPoint start;
    private final GuessedStart guessed;
    private final Point point;
    private final Residuals residuals;
    private final Stepper stepper;
    private final Certificates certificates;
    private final Answer answer;
    private final Progress progress = new Progress();
    private int iterations;

    private PathFollower(ConicProblem problem, Equilibration scales, ProductCone cone, KktSystem kkt) {
        this.problem = problem;
        this.scales = scales;
        this.cone = cone;
        start = new StartingPoint(problem, scales);
        guessed = new GuessedStart(problem, scales, cone);
        point = new Point(problem);
        residuals = new Residuals(problem);
        stepper = new Stepper(problem, cone, kkt, scales, point, residuals);
        certificates = new Certificates(problem, scales);
        answer = new Answer(problem, cone);
    }

    /** Returns the workspace for a problem, or nothing if a factorisation would cost more than a budget. */
    public static Optional<PathFollower> of(
            ConicProblem problem, KktSystem.Choice choice, DenseKernels kernels, double budget) {
        kernels.setLargeWork(problem.isLarge());
        Equilibration scales = new Equilibration(problem);
        ProductCone cone = new ProductCone(problem, kernels);
        return KktSystem.choose(problem, cone, scales, choice, budget)
                .map(kkt -> new PathFollower(problem, scales, cone, kkt));
    }

    public boolean fits(Qsdp qsdp) {
        return problem.fits(qsdp);
    }

    public QsdpSolution solve(Qsdp qsdp, QsdpControl control, int maxIterations) {
        problem.load(qsdp);
        scales.compute();
        iterations = 0;
        answer.reset();
        if (problem.size < LEAST_SIZE_TO_INTERRUPT && !problem.isLarge()) {
            return run(qsdp, control, maxIterations);
        }
        return Cancellation.unless(control::shouldStop, () -> run(qsdp, control, maxIterations))
                .orElseGet(() -> answer.solution(QsdpStatus.STOPPED, iterations));
    }

    private QsdpSolution run(Qsdp qsdp, QsdpControl control, int maxIterations) {
        Strategy strategy = Strategy.firstFor(problem);
        QsdpStatus status =
                followFromGuess(qsdp, control, maxIterations).orElseGet(() -> follow(strategy, control, maxIterations));
        if (strategy == Strategy.DIRECT && status == QsdpStatus.INACCURATE && answer.error > Stepper.POOR_ANSWER) {
            status = follow(Strategy.HOMOGENEOUS, control, maxIterations);
        }
        QsdpSolution solution = answer.solution(status, iterations);
        boolean suspect = status == QsdpStatus.INACCURATE
                && answer.error > SUSPICIOUS
                && certificates.leastInfeasibilityDefect < SUSPICIOUS;
        if (status == QsdpStatus.UNBOUNDED || suspect) {
            // A ray means nothing unless some point is feasible, and an objective can keep a certificate from
            // converging.
            problem.dropObjective();
            answer.reset();
            if (follow(Strategy.HOMOGENEOUS, control, maxIterations) == QsdpStatus.INFEASIBLE) {
                return answer.solution(QsdpStatus.INFEASIBLE, iterations);
            }
        }
        return solution;
    }

    /** Returns nothing if there is no good guess, or the run from it ends with a poor answer. */
    private Optional<QsdpStatus> followFromGuess(Qsdp qsdp, QsdpControl control, int maxIterations) {
        Qsdp.Guess guess = qsdp.guess().orElse(null);
        if (guess == null || !guessed.isPossible()) {
            return Optional.empty();
        }
        start.chooseScales(point, Strategy.HOMOGENEOUS);
        if (!guessed.place(guess, point, control.tolerance())) {
            return Optional.empty();
        }
        QsdpStatus status = iterate(Strategy.HOMOGENEOUS, control, Math.min(maxIterations, MOST_GUESSED_ITERATIONS));
        boolean good = answer.error <= Math.max(GOOD_FROM_GUESS, 100 * control.tolerance());
        return status == QsdpStatus.STOPPED || status == QsdpStatus.SOLVED || (status == QsdpStatus.INACCURATE && good)
                ? Optional.of(status)
                : Optional.empty();
    }

    private QsdpStatus follow(Strategy strategy, QsdpControl control, int maxIterations) {
        return start.place(point, cone, strategy) ? iterate(strategy, control, maxIterations) : QsdpStatus.INACCURATE;
    }

    private QsdpStatus iterate(Strategy strategy, QsdpControl control, int maxIterations) {
        progress.reset();
        certificates.reset();
        stepper.reset(control.tolerance(), strategy);
        boolean costly = strategy == Strategy.DIRECT ? problem.isLarge() : problem.split;
        for (; ; iterations++) {
            answer.offer(point, residuals, answer.error);
            if (answer.error <= control.tolerance()) {
                polish(control.tolerance(), maxIterations);
                return settle(control);
            }
            certificates.measure(point, residuals);
            double defect = Math.min(certificates.infeasibilityDefect, certificates.unboundednessDefect);
            if (defect <= CERTAIN) {
                return certify();
            }
            if (control.shouldStop()) {
                return QsdpStatus.STOPPED;
            }
            boolean astray =
                    strategy == Strategy.DIRECT && (defect < SUSPICIOUS || iterations >= MOST_DIRECT_ITERATIONS);
            if (astray
                    || iterations >= maxIterations
                    || progress.isStalled(residuals, defect, stepper.wasSound(), costly)) {
                return defect <= NEARLY_CERTAIN ? certify() : settle(control);
            }
            if (!stepper.step(answer.error)) {
                return settle(control);
            }
        }
    }

    /**
     * Off the central path, a block leaves an error of order √μ in x; on it, of order μ. A step of the outer method
     * needs x itself, and not only its objective.
     */
    private void polish(double tolerance, int maxIterations) {
        if (tolerance > POLISHING_TOLERANCE || cone.blocks.length == 0 || !problem.hasCurvature()) {
            return;
        }
        for (int round = 0; round < POLISHING_STEPS && iterations < maxIterations && stepper.centre(); round++) {
            iterations++;
            answer.offer(point, residuals, tolerance);
            if (stepper.relativeMove() <= SETTLED * tolerance) {
                return;
            }
        }
    }

    private QsdpStatus settle(QsdpControl control) {
        return answer.contractError <= control.tolerance() ? QsdpStatus.SOLVED : QsdpStatus.INACCURATE;
    }

    private QsdpStatus certify() {
        if (certificates.infeasibilityDefect <= NEARLY_CERTAIN) {
            answer.proveInfeasible(point, residuals);
            return QsdpStatus.INFEASIBLE;
        }
        answer.proveUnbounded(point);
        return QsdpStatus.UNBOUNDED;
    }
}
