package org.nsdp.core.internal.problem;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.api.EvaluationException;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.MeritPoint;
import org.nsdp.spi.Qsdp;

/** A point with the values of the problem's functions, and their first derivatives once they are asked for. */
public final class Point implements MeritPoint {
    private final Functions functions;
    private final double[] x;
    private final double objective;
    private final double[] constraints;
    private final double[][] eigenvalues;
    private double @Nullable [] extremes;
    private double violation = Double.NaN;
    private double ownViolation = Double.NaN;
    private double @Nullable [] gradient;
    private @Nullable DMatrixSparseCSC jacobian;
    private double @Nullable [] scale;
    private double violationNoise = Double.NaN;

    private double allowanceUsed = Double.NaN;

    private Point(Functions functions, double[] x, double objective, double[] constraints) {
        this.functions = functions;
        this.x = x;
        this.objective = objective;
        this.constraints = constraints;
        eigenvalues = new double[functions.problem().cones().blocks()][];
    }

    /**
     * Evaluates f and c at the point within the bounds that is nearest to x.
     *
     * @throws EvaluationException if a value is not finite
     */
    public static Point at(Functions functions, double[] x) {
        double[] inside = functions.clipped(x);
        functions.effort().countEvaluation();
        return new Point(functions, inside, functions.objective(inside), functions.constraints(inside));
    }

    /** Returns the point with its first derivatives, or nothing where a function fails. */
    public static Optional<Point> tryAt(Functions functions, double[] x) {
        try {
            return Optional.of(at(functions, x).differentiated());
        } catch (EvaluationException outsideDomain) {
            return Optional.empty();
        }
    }

    /** Returns this point as other functions see it: the same in other units, or those of a restated problem. */
    public Point in(Functions other) {
        if (other.equals(functions)) {
            return this;
        }
        if (!other.problem().equals(functions.problem())) {
            return at(other, x);
        }
        Point point = new Point(
                other, x, objective, other.units().times(functions.units().over(constraints)));
        point.gradient = gradient;
        point.jacobian =
                Arrays.equals(other.units().weights(), functions.units().weights()) ? jacobian : null;
        return point;
    }

    /** Returns the functions, and with them the units, in which the point is stated. */
    public Functions functions() {
        return functions;
    }

    public double[] x() {
        return x;
    }

    @Override
    public double objective() {
        return objective;
    }

    @Override
    public double violation() {
        if (Double.isNaN(violation)) {
            violation = extremes == null
                    ? functions.violation().of(constraints)
                    : functions.violation().of(constraints, extremes);
        }
        return violation;
    }

    /** Returns the violation without the weights of the units. */
    public double ownViolation() {
        if (Double.isNaN(ownViolation)) {
            // Weights keep the signs of a block's eigenvalues.
            ownViolation = functions.units().weights() == null || violation() == 0
                    ? violation()
                    : functions.violation().of(functions.units().over(constraints));
        }
        return ownViolation;
    }

    /** Returns the most by which a hard constraint is broken. */
    public double hardViolation() {
        return functions.violation().ofHard(constraints);
    }

    /** Returns whether another point is outside a hard cone. Those are affine, so the functions are not called there. */
    public boolean wouldBreakHardConstraint(double[] other) {
        Violation measure = functions.violation();
        if (!measure.anyHard()) {
            return false;
        }
        double[] values = linearized(Vectors.plus(other, -1, x));
        return IntStream.range(0, measure.coneCount())
                .anyMatch(cone -> measure.isHardCone(cone) && measure.extreme(values, cone) > 0);
    }

    /** Returns whether every inequality and block holds strictly, beyond the doubt of rounding in an eigenvalue. */
    public boolean isInsideCones() {
        return Blocks.allBelow(cones(), constraints, 0);
    }

    /** Returns whether every block holds strictly. */
    public boolean isInsideBlocks() {
        Cones cones = cones();
        return IntStream.range(0, cones.blocks())
                .allMatch(block -> Blocks.excess(constraints, cones.offset(block), cones.order(block)) == 0);
    }

    /** Returns whether the user's violation is within the solve's tolerance, and no constraint exceeds its allowance. */
    public boolean isFeasible(double tolerance) {
        return infeasibility(tolerance) <= tolerance;
    }

    /** Returns the residual of feasibility, which is to be compared with the solve's tolerance. */
    public double infeasibility(double tolerance) {
        double own = ownViolation();
        if (own == 0 || own > tolerance) {
            return own;
        }
        if (Double.isNaN(allowanceUsed)) {
            allowanceUsed =
                    new Allowance(functions, x, constraints, jacobian(), scale(), extremes(), tolerance).shareUsed();
        }
        return Math.max(own, tolerance * allowanceUsed);
    }

    @Override
    public Cones cones() {
        return functions.problem().cones();
    }

    @Override
    public double[] constraints() {
        return constraints;
    }

    /** Returns the largest eigenvalue of each cone, numbered as {@link Violation} does. */
    public double[] extremes() {
        if (extremes == null) {
            extremes = functions.violation().extremes(constraints);
        }
        return extremes;
    }

    /** Returns the eigenvalues of a block in rising order. */
    public double[] eigenvalues(int block) {
        if (eigenvalues[block] == null) {
            double[] all = SymmetricEigen.eigenvalues(cones().unpack(constraints, block));
            // The extreme one is known more accurately.
            double extreme = extremes()[cones().inequalities() + block];
            Arrays.setAll(all, i -> i == all.length - 1 ? extreme : Math.min(all[i], extreme));
            eigenvalues[block] = all;
        }
        return eigenvalues[block];
    }

    /** Evaluates both first derivatives now, so that a failure shows here and not later. */
    public Point differentiated() {
        gradient();
        jacobian();
        return this;
    }

    public double[] gradient() {
        if (gradient == null) {
            gradient = functions.gradient(x);
        }
        return gradient;
    }

    public DMatrixSparseCSC jacobian() {
        if (jacobian == null) {
            jacobian = functions.jacobian(x);
        }
        return jacobian;
    }

    /** Returns the size of each variable here: the unit in which steps and residuals are measured. */
    public double[] scale() {
        if (scale == null) {
            scale = VariableScale.at(functions.problem(), functions.units().leastScale(), x);
        }
        return scale;
    }

    /** Returns the most that f changes, to first order, when one variable moves by its scale. */
    public double gradientSize() {
        return Vectors.maxAbs(Vectors.times(scale(), gradient()));
    }

    /** Returns the objective's size here if that is between 0 and 1, and otherwise 1. */
    public double objectiveUnit() {
        double size = Math.max(gradientSize(), Math.abs(objective));
        return size > 0 ? Math.min(1, size) : 1;
    }

    /** Returns the linear problem that touches this one here, without its bounds. */
    public Qsdp tangent() {
        return Qsdp.builder(gradient())
                .constraints(cones(), jacobian(), constraints)
                .build();
    }

    /** Returns whether the point is strictly inside the cones, and inside the bounds that leave room. */
    public boolean isInterior() {
        double[] lower = functions.lower();
        double[] upper = functions.upper();
        return isInsideCones()
                && IntStream.range(0, x.length)
                        .allMatch(i -> lower[i] == upper[i] || (lower[i] < x[i] && x[i] < upper[i]));
    }

    /** Returns c + Dc·d. */
    public double[] linearized(double[] direction) {
        return Vectors.plus(constraints, 1, Vectors.times(jacobian(), direction));
    }

    /** Returns the gradient of weight·f + y'c. */
    public double[] lagrangianGradient(double weight, double[] multipliers) {
        return Vectors.plus(Vectors.transposeTimes(jacobian(), multipliers), weight, gradient());
    }

    /** Returns an estimate of the rounding error in v, from the size of the terms of the constraints that count in it. */
    public double violationNoise() {
        if (Double.isNaN(violationNoise)) {
            violationNoise = estimateNoise();
        }
        return violationNoise;
    }

    private double estimateNoise() {
        double[] terms = Vectors.termsOf(jacobian(), x);
        Violation measure = functions.violation();
        double size = 0;
        for (int cone = 0; cone < measure.coneCount(); cone++) {
            int from = measure.firstRow(cone);
            double largest = Vectors.maxAbs(terms, from, from + Cones.packedSize(measure.order(cone)));
            size = Math.max(size, extremes()[cone] > -1e-9 * largest ? largest : 0);
        }
        for (int row = 0; row < cones().equalities(); row++) {
            size += terms[row];
        }
        return 2 * Vectors.EPSILON * (size + violation());
    }
}
