package org.nsdp.qsdp.ipm.internal.path;

import java.util.Arrays;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.cones.ProductCone;
import org.nsdp.qsdp.ipm.internal.kkt.KktSystem;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Point;

/**
 * Finds Newton directions of the homogeneous embedding. With τ scaled to 1 and θ = dτ, one is θ times the point itself,
 * which rescaling takes away again, plus the solution of
 *
 * <pre>
 * Q dx + A'dy = −ζ r_d,    A dx + ds = −ζ r_p,    dy + H⁻¹ds = target − shrink · y,
 * </pre>
 *
 * <p>where ζ = 1 − σ + θ. That is a sum of three parts, each from one solve, and the gap's equation fixes θ. Only
 * residuals enter the right-hand sides, never b or q, so nothing large cancels near a solution.
 */
final class NewtonSystem {
    /** Residuals that fall much faster than μ drive the multipliers up where there is no interior. */
    private static final double MOST_LEAD = 5;
    /** The largest share of the residuals that a unit step may leave. */
    private static final double MOST_KEPT = 0.9;

    private static final double MOST_DIRECT_LEAD = 1e3;
    private static final double KEPT_WHEN_AHEAD = 0.3;
    private static final double FEASIBLE = 1e-11;

    final Point direction;
    /** The relative change of τ. */
    double theta;
    /** A unit step takes this multiple of the residuals away. */
    double zeta;

    private final ConicProblem problem;
    private final ProductCone cone;
    private final KktSystem kkt;
    private final Point point;
    private final Residuals residuals;
    private final Refinement refinement;
    private final int size;
    private final int equalities;
    private final Part feasibility;
    private final Part shrinking;
    private final Part centring;
    private final double[] rowWork;
    /** The gap's equation sees a part through its product with this vector. */
    private final double[] gapGradient;

    private double secondOrderTrace;
    private double predictorTheta;
    private boolean homogeneous;
    /** How much faster than μ the residuals have fallen. */
    private double lead;

    /** A solution of the reduced system, and its value of dx'r_d − dy'r_p. */
    private static final class Part {
        final double[] vector;
        double gapTerm;

        Part(int length) {
            vector = new double[length];
        }
    }

    NewtonSystem(ConicProblem problem, ProductCone cone, KktSystem kkt, Point point, Residuals residuals) {
        this.problem = problem;
        this.cone = cone;
        this.kkt = kkt;
        this.point = point;
        this.residuals = residuals;
        size = problem.size;
        equalities = problem.layout.equalities;
        direction = new Point(problem);
        refinement = new Refinement(problem, cone, kkt, residuals);
        feasibility = new Part(size + equalities);
        shrinking = new Part(size + equalities);
        centring = new Part(size + equalities);
        rowWork = new double[problem.layout.rows];
        gapGradient = new double[size + equalities];
    }

    /** Factors at the current point, and solves for the parts that every direction from it shares. */
    void prepare() {
        kkt.factor();
        cone.weigh(residuals.primal, rowWork);
        double[] vector = rightHandSide(feasibility);
        for (int j = 0; j < size; j++) {
            gapGradient[j] = vector[j] + residuals.dual[j];
            vector[j] -= residuals.dual[j];
        }
        for (int row = 0; row < equalities; row++) {
            vector[size + row] = -residuals.primal[row];
            gapGradient[size + row] = -residuals.primal[row];
        }
        if (homogeneous || isAhead() || cone.degree == 0) {
            begin(feasibility);
            setShrinking();
            begin(shrinking);
            kkt.solve(feasibility.vector, shrinking.vector);
            finish(feasibility);
            finish(shrinking);
            return;
        }
        // Both parts will have the factor 1, so one solve serves them.
        setShrinking();
        Vectors.add(1, vector, shrinking.vector);
        Arrays.fill(vector, 0);
        solve(shrinking);
    }

    private void setShrinking() {
        for (int row = equalities; row < rowWork.length; row++) {
            rowWork[row] = -point.y[row];
        }
        rightHandSide(shrinking);
    }

    /** Sets a part to −A' times the row workspace, whose equality rows are zero. */
    private double[] rightHandSide(Part part) {
        Arrays.fill(part.vector, 0);
        Vectors.addTransposedProduct(-1, problem.coefficients, rowWork, part.vector);
        return part.vector;
    }

    private void solve(Part part) {
        begin(part);
        kkt.solve(part.vector);
        finish(part);
    }

    /** Takes what a part needs from the row workspace, which is then free for the next. */
    private void begin(Part part) {
        problem.clearFixed(part.vector);
        part.gapTerm = -Vectors.fastDot(rowWork, residuals.primal);
    }

    private void finish(Part part) {
        problem.clearFixed(part.vector);
        part.gapTerm += Vectors.fastDot(gapGradient, part.vector);
    }

    /** Sets the direction to the one that aims at μ = 0. */
    void predict() {
        combine(1, 1, 0, false);
        direction.kappa = -(1 + 2 * theta) * point.kappa;
    }

    /** Keeps the predictor's second-order terms. */
    void keepSecondOrder() {
        secondOrderTrace = cone.keepSecondOrder(direction);
        predictorTheta = theta;
    }

    /** Sets the direction to the one that aims at σμ, with the predictor's second-order terms at some weight. */
    void correct(double sigma, double weight) {
        double total = residuals.complementarity + point.kappa;
        double centre = sigma * total / (cone.degree + 1);
        cone.aim(point, centre, weight, rowWork);
        rightHandSide(centring);
        solve(centring);
        double shrink = 1 - weight * predictorTheta * (1 + predictorTheta);
        // The curvature dx'Q dx, which the predictor leaves in s'y, slows μ but not the residuals.
        double curvature = Math.max(0, secondOrderTrace / total - predictorTheta * (1 + predictorTheta));
        double kept = Math.max(sigma, Math.min(MOST_KEPT, (sigma + curvature / 2) * lead / MOST_LEAD));
        double gapChange = sigma * total - weight * secondOrderTrace + (kept - sigma) * (total + residuals.residualGap);
        double keptDirectly = isAhead() ? Math.max(sigma, KEPT_WHEN_AHEAD) : 0;
        combine(1 - (homogeneous ? kept : keptDirectly), shrink, centring.gapTerm + gapChange, true);
        direction.kappa = centre - (shrink + 2 * theta) * point.kappa;
    }

    /** Where the dual has no interior, x grows as μ over the dual residual, until S has no digits left. */
    private boolean isAhead() {
        double gap = Math.min(1, residuals.relativeComplementarity);
        return residuals.infeasibility < gap / MOST_DIRECT_LEAD && residuals.infeasibility > FEASIBLE;
    }

    /** Factors, and sets the direction to the one that aims at the central path and leaves τ and the residuals alone. */
    void centre() {
        kkt.factor();
        setShrinking();
        solve(shrinking);
        zeta = 0;
        theta = 0;
        direction.kappa = 0;
        cone.aim(point, residuals.complementarity / cone.degree, 0, rowWork);
        rightHandSide(centring);
        solve(centring);
        assemble(1, true);
    }

    private void combine(double eta, double plainShrink, double centringTerm, boolean corrected) {
        double total = residuals.complementarity + point.kappa;
        // In exact arithmetic the pivot is κ plus a sum of squares.
        double pivot = Math.max(point.kappa, total - feasibility.gapTerm - 2 * shrinking.gapTerm);
        zeta = !homogeneous ? eta : ((plainShrink - 2 * eta) * (shrinking.gapTerm - total) + centringTerm) / pivot;
        theta = zeta - eta;
        assemble(plainShrink + 2 * theta, corrected);
    }

    private void assemble(double shrink, boolean corrected) {
        for (int i = 0; i < size + equalities; i++) {
            double entry =
                    zeta * feasibility.vector[i] + shrink * shrinking.vector[i] + (corrected ? centring.vector[i] : 0);
            if (i < size) {
                direction.x[i] = entry;
            } else {
                direction.y[i - size] = entry;
            }
        }
        Vectors.set(-zeta, residuals.primal, direction.s);
        Vectors.addProduct(-1, problem.coefficients, direction.x, direction.s);
        cone.recover(point, direction, shrink, corrected);
    }

    void reset(Strategy strategy) {
        homogeneous = strategy == Strategy.HOMOGENEOUS && cone.degree > 0;
        lead = 1;
    }

    /** Records a step, as rescaled, that multiplied s'y + κ by some ratio. */
    void recordStep(double step, double ratio) {
        lead *= ratio / ((1 - step * theta) * (1 - step * zeta));
    }

    /** Refines the direction, and returns its error as a multiple of the error that does no harm. */
    double refine(double tolerance) {
        return refinement.refine(point, direction, zeta, tolerance);
    }
}
