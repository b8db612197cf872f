package org.nsdp.core.internal.conditions;

import org.nsdp.api.Cones;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.linalg.internal.Vectors;

/**
 * How far a point and its multipliers are from the first-order conditions. Gradients are measured in the variables'
 * scale, so every number has the unit of the function that is minimised.
 */
public final class Residuals {
    private final double[] slopes;
    private final double[] gradients;
    private final double[] terms;
    private final double gap;

    private Residuals(double[] slopes, double[] gradients, double[] terms, double gap) {
        this.slopes = slopes;
        this.gradients = gradients;
        this.terms = terms;
        this.gap = gap;
    }

    /** Returns the paper's R_opt: the residuals of minimising f over the feasible points. */
    public static Residuals ofOptimality(Point point, Multipliers multipliers) {
        Violation violation = point.functions().violation();
        double[] y = multipliers.y();
        double gap = 0;
        for (int row = 0; row < point.cones().equalities(); row++) {
            gap += Math.abs(y[row] * point.constraints()[row]);
        }
        for (int cone = 0; cone < violation.coneCount(); cone++) {
            int from = violation.firstRow(cone);
            gap += Math.abs(Vectors.dot(y, point.constraints(), from, from + Cones.packedSize(violation.order(cone))));
        }
        return of(point, 1, multipliers, gap);
    }

    /** Returns the paper's R_fea: the residuals of minimising v. */
    public static Residuals ofFeasibility(Point point, Multipliers multipliers) {
        // For y in the dual unit ball, y'c ≤ v, with equality just where y is a subgradient.
        double norm = point.functions().violation().dualNorm(multipliers.y());
        Multipliers unit = norm > 1 ? multipliers.times(1 / norm) : multipliers;
        return of(point, 0, unit, Math.abs(point.violation() - Vectors.dot(unit.y(), point.constraints())));
    }

    /** Returns the residuals of minimising f over the points with no more violation than this one. */
    public static Residuals ofShiftedProblem(Point point, Multipliers multipliers) {
        double most = point.functions().violation().dualNorm(multipliers.y()) * point.violation();
        return of(point, 1, multipliers, Math.abs(most - Vectors.dot(multipliers.y(), point.constraints())));
    }

    private static Residuals of(Point point, double weight, Multipliers multipliers, double coneGap) {
        double[] gradient = point.lagrangianGradient(weight, multipliers.y());
        double gap = coneGap;
        for (int i = 0; i < gradient.length; i++) {
            // The best bound multiplier cancels the entry; it pays for that with its distance from the bound.
            double distance = gradient[i] > 0
                    ? point.x()[i] - point.functions().lower()[i]
                    : point.functions().upper()[i] - point.x()[i];
            if (distance < 1e-3 * point.scale()[i]) {
                gap += Math.abs(gradient[i]) * distance;
                gradient[i] = 0;
            }
        }
        double[] terms = Vectors.termsOfTranspose(point.jacobian(), multipliers.y());
        double[] scale = point.scale();
        return new Residuals(
                Vectors.times(scale, gradient),
                Vectors.times(scale, Vectors.times(weight, point.gradient())),
                Vectors.times(scale, terms),
                gap);
    }

    /** Returns the largest entry of the Lagrangian's gradient. */
    public double stationarity() {
        return Vectors.maxAbs(slopes);
    }

    /**
     * Returns the largest entry of the Lagrangian's gradient, each relative to a unit or to its own entry of ∇f. One
     * steep variable thus excuses no other. The constraints' terms in an entry may raise its divisor by a given factor.
     */
    public double relativeStationarity(double unit, double mostForgiven) {
        double largest = 0;
        double spill = 1e-6 * terms();
        for (int i = 0; i < slopes.length; i++) {
            double own = Math.max(unit, Math.abs(gradients[i]));
            largest = Math.max(
                    largest, Math.abs(slopes[i]) / Math.max(own, Math.min(terms[i] + spill, mostForgiven * own)));
        }
        return largest;
    }

    /** Returns the breach of complementarity, which estimates the error in the optimal value. */
    public double gap() {
        return gap;
    }

    /** Returns what is left to gain, to first order, if each variable moves by its scale. */
    public double error() {
        return gap + Vectors.norm(slopes);
    }

    /** Returns the largest entry of the objective's gradient. */
    public double gradient() {
        return Vectors.maxAbs(gradients);
    }

    /** Returns the largest of the constraints' terms in the Lagrangian's gradient, before they cancel. */
    public double terms() {
        return Vectors.maxAbs(terms);
    }

    /** Returns the objective's share in the balance of gradients. It tends to 0 on the way to a Fritz John point. */
    public double objectiveShare() {
        return terms() > 0 ? Math.min(1, gradient() / terms()) : 1;
    }
}
