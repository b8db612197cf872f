package org.nsdp.core.internal.problem;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.linalg.internal.Vectors;

/**
 * How far each constraint may be violated at a point that counts as feasible. The tolerance alone would swallow a
 * constraint in small units, or a margin such as P ⪰ 1e-6·I. So a row, or a diagonal entry of a block, is allowed
 * tolerance·min(1, its terms), and at most √tolerance of the constant that the user wrote in it. One
 * with no constant, such as A'P + PA ⪯ 0, inherits the margins of its variables, or it would swallow them in turn.
 */
final class Allowance {
    /** A margin binds while its constraint is within so many margins of holding with equality. */
    private static final double BINDING = 10;

    /** The share of a constraint's terms that is rounding: always allowed, and not taken for a constant. */
    private static final double ROUNDING = 100 * Vectors.EPSILON;

    /** A diagonal entry is measured against its block's terms, but against no more than so many times its own. */
    private static final double SPREAD = 100;

    private final double[] x;
    private final double[] constraints;
    private final DMatrixSparseCSC jacobian;
    private final double[] extremes;
    private final Functions functions;
    private final double tolerance;
    private final double[] terms;
    private final double[] typicalTerms;
    private final double[] linear;
    private double @Nullable [] inherited;

    Allowance(
            Functions functions,
            double[] x,
            double[] constraints,
            DMatrixSparseCSC jacobian,
            double[] scale,
            double[] extremes,
            double tolerance) {
        this.x = x;
        this.constraints = constraints;
        this.jacobian = jacobian;
        this.extremes = extremes;
        this.tolerance = tolerance;
        this.functions = functions;
        terms = Vectors.termsOf(jacobian, x);
        typicalTerms = Vectors.termsOf(jacobian, scale);
        linear = Vectors.times(jacobian, x);
    }

    /** Returns the largest ratio of an excess to its allowance, or a bound on it that is at most 1. */
    double shareUsed() {
        Problem problem = functions.problem();
        Cones cones = functions.problem().cones();
        double share = 0;
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            int offset = problem.constraintOffset(k);
            if (constraint.kind() == Constraint.Kind.MATRIX) {
                share = Math.max(share, ofBlock(constraint, offset));
                continue;
            }
            for (int row = offset; row < offset + constraint.size(); row++) {
                double excess = row < cones.equalities() ? Math.abs(constraints[row]) : constraints[row];
                if (excess > ROUNDING * terms[row]) {
                    share = Math.max(share, excess / allowed(constraint, row, terms[row], typicalTerms[row]));
                }
            }
        }
        return share;
    }

    /** G ⪯ s·D, for the diagonal D of allowances, holds from s = λmax(D^-½·G·D^-½) on. */
    private double ofBlock(Constraint block, int offset) {
        double excess = extremes[
                functions.problem().cones().inequalities()
                        + functions.problem().cones().blockOf(offset)];
        if (excess <= 0) {
            return 0;
        }
        double largest = Vectors.maxAbs(terms, offset, offset + block.size());
        double typical = Vectors.maxAbs(typicalTerms, offset, offset + block.size());
        double[] factors = new double[block.rows()];
        for (int i = 0; i < factors.length; i++) {
            int row = offset + Cones.packedIndex(i, i);
            double own = SPREAD * Math.max(typicalTerms[row], Math.abs(constraints[row]));
            own = own > 0 ? own : Double.POSITIVE_INFINITY;
            factors[i] = 1 / Math.sqrt(allowed(block, row, Math.min(own, largest), Math.min(own, typical)));
        }
        double bound = excess * Math.pow(Vectors.maxAbs(factors), 2);
        return bound <= 1
                ? bound
                : Blocks.largestEigenvalue(Congruence.of(constraints, offset, factors), 0, block.rows());
    }

    private double allowed(Constraint constraint, int row, double actual, double typical) {
        double rounding = ROUNDING * actual;
        double constant =
                Math.abs(constraint.isAffine() ? constraints[row] - linear[row] : functions.constantTerm(row));
        double allowed = constant > rounding
                ? Math.min(tolerance * Math.max(constant, actual), Math.sqrt(tolerance) * constant)
                : Math.min(
                        tolerance * Math.max(typical, Math.abs(constraints[row])),
                        Math.sqrt(tolerance) * inheritedMargin(row));
        return Math.max(
                rounding,
                Math.min(
                        allowed > 0 ? allowed : Double.POSITIVE_INFINITY,
                        tolerance * functions.units().weight(row)));
    }

    private double inheritedMargin(int row) {
        if (inherited == null) {
            inherited = Vectors.termsOf(jacobian, variableMargins());
        }
        return inherited[row] > 0 ? inherited[row] : Double.POSITIVE_INFINITY;
    }

    /** Returns how far from 0 a binding bound or affine inequality holds each variable, or 0 if none does. */
    private double[] variableMargins() {
        double[] margins = bindingConstants();
        double[] byVariable = new double[jacobian.numCols];
        for (int i = 0; i < byVariable.length; i++) {
            double bound = Math.max(functions.lower()[i], -functions.upper()[i]);
            double least = Math.abs(x[i]) <= BINDING * bound && bound > 0 ? bound : Double.POSITIVE_INFINITY;
            for (int k = jacobian.col_idx[i]; k < jacobian.col_idx[i + 1]; k++) {
                double margin = margins[jacobian.nz_rows[k]];
                least = margin > 0 ? Math.min(least, margin / Math.abs(jacobian.nz_values[k])) : least;
            }
            byVariable[i] = Double.isFinite(least) ? least : 0;
        }
        return byVariable;
    }

    private double[] bindingConstants() {
        Problem problem = functions.problem();
        Violation cones = functions.violation();
        boolean[] affine = new boolean[linear.length];
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            Arrays.fill(
                    affine,
                    problem.constraintOffset(k),
                    problem.constraintOffset(k) + constraint.size(),
                    constraint.isAffine());
        }
        double[] constants = new double[linear.length];
        for (int cone = 0; cone < cones.coneCount(); cone++) {
            for (int i = 0; i < cones.order(cone); i++) {
                int row = cones.diagonalRow(cone, i);
                double constant = constraints[row] - linear[row];
                boolean binds = constant > ROUNDING * terms[row] && extremes[cone] >= -BINDING * constant;
                constants[row] = affine[row] && binds ? constant : 0;
            }
        }
        return constants;
    }
}
