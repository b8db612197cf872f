package org.nsdp.qsdp.ipm;

import org.nsdp.linalg.DenseKernels;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpStatus;

/** Mehrotra's predictor-corrector loop, with all the workspace for one pattern of problem. */
final class PathFollower {
    private static final double CERTAIN = 1e-10;
    /** The defect of a certificate that is accepted when the iteration can do no better. */
    private static final double NEARLY_CERTAIN = 1e-7;

    private static final double GROSS_ERROR = 100;
    private static final double MOST_CENTRING = 0.5;
    private static final double TINY_STEP = 0.01;
    private static final double LONGEST_RESCALED_STEP = 1e6;

    private final ConicProblem problem;
    private final ProductCone cone;
    private final KktSystem kkt;
    private final Equilibration scales;
    private final StartingPoint start;
    private final Point point;
    private final Residuals residuals;
    private final NewtonSystem newton;
    private final Certificates certificates;
    private final Answer answer;
    private final Progress progress = new Progress();
    private int iterations;
    private boolean sound;

    PathFollower(ConicProblem problem, KktSystem.Choice choice, DenseKernels kernels) {
        this.problem = problem;
        scales = new Equilibration(problem);
        cone = new ProductCone(problem, kernels);
        kkt = KktSystem.choose(problem, cone, scales, choice);
        start = new StartingPoint(problem, scales);
        point = new Point(problem);
        residuals = new Residuals(problem);
        newton = new NewtonSystem(problem, cone, kkt, point, residuals);
        certificates = new Certificates(problem, scales);
        answer = new Answer(problem, cone);
    }

    boolean fits(Qsdp qsdp) {
        return problem.fits(qsdp);
    }

    QsdpSolution solve(Qsdp qsdp, QsdpControl control, int maxIterations) {
        problem.load(qsdp);
        kkt.reset();
        newton.reset();
        residuals.reset();
        answer.reset();
        progress.reset();
        iterations = 0;
        sound = true;
        QsdpStatus status = start.place(point, cone) ? follow(control, maxIterations) : QsdpStatus.INACCURATE;
        return answer.solution(status, iterations);
    }

    private QsdpStatus follow(QsdpControl control, int maxIterations) {
        double tolerance = control.tolerance();
        residuals.update(point, cone, 0);
        while (true) {
            answer.offer(point, residuals);
            if (answer.error <= tolerance) {
                return settle(tolerance);
            }
            certificates.measure(point, residuals);
            double defect = Math.min(certificates.infeasibilityDefect, certificates.unboundednessDefect);
            if (defect <= CERTAIN) {
                return certify();
            }
            if (control.shouldStop()) {
                return QsdpStatus.STOPPED;
            }
            if (progress.isStalled(residuals, defect, sound) || iterations == maxIterations) {
                return defect <= NEARLY_CERTAIN ? certify() : settle(tolerance);
            }
            iterations++;
            if (!step(tolerance)) {
                return settle(tolerance);
            }
        }
    }

    private QsdpStatus settle(double tolerance) {
        return answer.contractError <= tolerance ? QsdpStatus.SOLVED : QsdpStatus.INACCURATE;
    }

    private QsdpStatus certify() {
        if (certificates.infeasibilityDefect <= NEARLY_CERTAIN) {
            answer.proveInfeasible(point, residuals);
            return QsdpStatus.INFEASIBLE;
        }
        answer.proveUnbounded(point);
        return QsdpStatus.UNBOUNDED;
    }

    private boolean step(double tolerance) {
        scales.measureNoise(point, residuals);
        double error = findDirection(tolerance);
        if (!(error <= 1) && kkt.escalate(!(error <= GROSS_ERROR) && answer.error > Math.max(1e-5, 100 * tolerance))) {
            error = findDirection(tolerance);
        }
        if (error > 1 && cone.degree > 0) {
            // What is left is mostly rounding, magnified by H⁻¹, of moves along flat directions.
            kkt.factorDamped();
            error = newton.refine(tolerance);
        }
        double step = 1;
        if (cone.degree > 0) {
            double longest = longestStep(false);
            step = Math.min(1, fraction(longest) * longest);
        }
        sound = error <= GROSS_ERROR && step >= TINY_STEP;
        for (int attempt = 0; attempt < 12 && step > 0; attempt++, step *= 0.8) {
            if (cone.admits(point, newton.direction, rescaled(step))) {
                return advance(rescaled(step));
            }
        }
        return false;
    }

    private double sigma;

    private double fraction(double longest) {
        double low = 0.9;
        return low + (0.99 - low) * Math.min(1, longest);
    }

    private double findDirection(double tolerance) {
        newton.prepare();
        newton.predict();
        if (cone.degree > 0) {

            double affine = Math.min(1, longestStep(true));
            sigma = Math.min(MOST_CENTRING, (1 - affine) * (1 - affine) * (1 - affine));
            newton.keepSecondOrder();
            newton.correct(sigma, Math.min(1, affine * 4));
        }
        return newton.refine(tolerance);
    }

    /** Converts a step in the embedding to the step that remains once τ is scaled back to 1. */
    private double rescaled(double step) {
        double tau = 1 + step * newton.theta;
        return tau * LONGEST_RESCALED_STEP > step ? step / tau : LONGEST_RESCALED_STEP;
    }

    /** Returns the step to the boundary in the embedding, or a little more than 1. */
    private double longestStep(boolean rough) {
        Point direction = newton.direction;
        double limit = rescaled(rough ? 1 : 1 / fraction(1));
        if (point.kappa + limit * direction.kappa < 0) {
            limit = -point.kappa / direction.kappa;
        }
        double step = cone.longestStep(point, direction, limit, rough);
        return step / (1 - step * newton.theta);
    }

    private boolean advance(double step) {
        Point direction = newton.direction;
        double total = residuals.complementarity + point.kappa;
        Vectors.add(step, direction.x, point.x);
        for (int row = 0; row < problem.layout.equalities; row++) {
            point.y[row] += step * direction.y[row];
        }
        point.kappa += cone.degree > 0 ? step * direction.kappa : 0;
        if (!cone.advance(point, direction, step)) {
            return false;
        }
        residuals.update(point, cone, 1 - step * newton.zeta);
        newton.recordStep(step, (residuals.complementarity + point.kappa) / total);
        return true;
    }
}
