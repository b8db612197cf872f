package org.nsdp.qsdp.ipm.internal.path;

import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.cones.ProductCone;
import org.nsdp.qsdp.ipm.internal.cones.Steps;
import org.nsdp.qsdp.ipm.internal.kkt.KktSystem;
import org.nsdp.qsdp.ipm.internal.presolve.Equilibration;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Point;

/** Takes one step of Mehrotra's predictor-corrector method at a time. */
final class Stepper {
    /** A direction's error, as a multiple of what is harmless, from which the step is likely to do damage. */
    private static final double GROSS_ERROR = 100;
    /** The error of an answer that is worth a slow factorisation to improve. */
    static final double POOR_ANSWER = 1e-5;

    private static final double MOST_CENTRING = 0.5;
    private static final double TINY_STEP = 0.01;
    // The share of the way to the boundary that a step goes, if that way is short and if it is long.
    private static final double CAUTIOUS_FRACTION = 0.9;
    private static final double BOLD_FRACTION = 0.99;
    private static final double LONGEST_RESCALED_STEP = 1e6;
    private static final int MOST_BACKTRACKS = 12;

    private final ConicProblem problem;
    private final ProductCone cone;
    private final KktSystem kkt;
    private final Equilibration scales;
    private final Point point;
    private final Residuals residuals;
    private final NewtonSystem newton;
    private final Steps steps = new Steps();
    private final Steps rescaledSteps = new Steps();
    private Strategy strategy = Strategy.HOMOGENEOUS;
    private double tolerance;
    private boolean sound;

    Stepper(
            ConicProblem problem,
            ProductCone cone,
            KktSystem kkt,
            Equilibration scales,
            Point point,
            Residuals residuals) {
        this.problem = problem;
        this.cone = cone;
        this.kkt = kkt;
        this.scales = scales;
        this.point = point;
        this.residuals = residuals;
        newton = new NewtonSystem(problem, cone, kkt, point, residuals);
    }

    /** Begins at a new starting point. */
    void reset(double newTolerance, Strategy newStrategy) {
        strategy = newStrategy;
        tolerance = newTolerance;
        sound = true;
        kkt.reset();
        newton.reset(strategy);
        residuals.reset();
        residuals.update(point, cone, 0, 0);
    }

    /** Returns whether the last step was accurate and not tiny. */
    boolean wasSound() {
        return sound;
    }

    /** Moves the point and updates its residuals, or returns false and leaves them of no use. */
    boolean step(double bestError) {
        scales.measureNoise(point, residuals.dualNoise);
        double error = findDirection();
        boolean urgent = !(error <= GROSS_ERROR) && bestError > Math.max(POOR_ANSWER, 100 * tolerance);
        if (!(error <= 1) && kkt.escalate(urgent)) {
            error = findDirection();
        }
        if (error > 1 && cone.degree > 0) {
            // What is left is mostly rounding, magnified by H⁻¹, of moves along flat directions.
            kkt.factorDamped();
            error = newton.refine(tolerance);
        }
        chooseSteps();
        sound = error <= GROSS_ERROR && steps.shorter() >= TINY_STEP;

        return advance();
    }

    /** Steps towards the central path at the same μ, as {@link #step} does, unless the direction is inaccurate. */
    boolean centre() {
        scales.measureNoise(point, residuals.dualNoise);
        newton.centre();
        if (!(newton.refine(tolerance) <= GROSS_ERROR)) {
            return false;
        }
        chooseSteps();
        return advance();
    }

    /** Returns the size of the last direction in x, relative to 1 + that of x. */
    double relativeMove() {
        return Vectors.maxAbs(newton.direction.x) / (1 + Vectors.maxAbs(point.x));
    }

    private double findDirection() {
        newton.prepare();
        newton.predict();
        if (cone.degree > 0) {
            findLongestSteps(true);
            double reach = Math.min(1, steps.shorter());
            double sigma = Math.min(
                    MOST_CENTRING,
                    strategy == Strategy.DIRECT ? Math.pow(predictedShrinking(), 2) : Math.pow(1 - reach, 3));
            newton.keepSecondOrder();
            // A predictor that hardly gets anywhere says little about the second-order terms.
            newton.correct(sigma, Math.min(1, 4 * reach));
        }
        return newton.refine(tolerance);
    }

    /** Returns the factor by which the predictor's steps would multiply s'y. */
    private double predictedShrinking() {
        Point direction = newton.direction;
        double sum = 0;
        for (int row = problem.layout.equalities; row < point.s.length; row++) {
            sum += (point.s[row] + steps.primal * direction.s[row]) * (point.y[row] + steps.dual * direction.y[row]);
        }
        return Math.max(0, sum / residuals.complementarity);
    }

    private void chooseSteps() {
        if (cone.degree == 0) {
            steps.set(1);
            return;
        }
        findLongestSteps(false);
        double fraction = CAUTIOUS_FRACTION + (BOLD_FRACTION - CAUTIOUS_FRACTION) * Math.min(1, steps.shorter());
        steps.primal = Math.min(1, fraction * steps.primal);
        steps.dual = Math.min(1, fraction * steps.dual);
    }

    /** Converts a step in the embedding to the step that remains once τ is scaled back to 1. */
    private double rescaled(double step) {
        double tau = 1 + step * newton.theta;
        return tau * LONGEST_RESCALED_STEP > step ? step / tau : LONGEST_RESCALED_STEP;
    }

    /** Sets the steps to the boundary, or to about 1 if it is further. */
    private void findLongestSteps(boolean rough) {
        Point direction = newton.direction;
        if (strategy == Strategy.DIRECT) {
            steps.set(rough ? 1 : 1 / CAUTIOUS_FRACTION);
            cone.shorten(point, direction, steps, rough);
            return;
        }
        double limit = rescaled(rough ? 1 : 1 / BOLD_FRACTION);
        steps.set(point.kappa + limit * direction.kappa < 0 ? -point.kappa / direction.kappa : limit);
        cone.shorten(point, direction, steps, rough);
        steps.set(steps.shorter() / (1 - steps.shorter() * newton.theta));
    }

    private boolean advance() {
        double share = 1;
        for (int attempt = 0; attempt < MOST_BACKTRACKS && steps.shorter() > 0; attempt++, share *= 0.8) {
            rescaledSteps.primal = rescaled(share * steps.primal);
            rescaledSteps.dual = rescaled(share * steps.dual);
            if (cone.admits(point, newton.direction, rescaledSteps)) {
                return move(rescaledSteps);
            }
        }
        return false;
    }

    private boolean move(Steps taken) {
        Point direction = newton.direction;
        double total = residuals.complementarity + point.kappa;
        Vectors.add(taken.primal, direction.x, point.x);
        for (int row = 0; row < problem.layout.equalities; row++) {
            point.y[row] += taken.dual * direction.y[row];
        }
        if (!cone.advance(point, direction, taken)) {
            return false;
        }
        residuals.update(point, cone, 1 - taken.primal * newton.zeta, 1 - taken.dual * newton.zeta);
        if (strategy == Strategy.DIRECT) {
            point.kappa = residuals.complementarity / cone.degree;
        } else if (cone.degree > 0) {
            point.kappa += taken.primal * direction.kappa;
            newton.recordStep(taken.primal, (residuals.complementarity + point.kappa) / total);
        }
        return true;
    }
}
