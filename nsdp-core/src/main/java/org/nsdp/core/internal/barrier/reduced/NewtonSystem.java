package org.nsdp.core.internal.barrier.reduced;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.core.internal.newton.ConicForm;
import org.nsdp.core.internal.newton.Definite;
import org.nsdp.core.internal.problem.ColumnWriter;
import org.nsdp.core.internal.problem.Split;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.SchurSystem;

/**
 * The primal-dual Newton system of μφ at one iterate, (H + A'WA)·d = −g, factored in the affine variables. H has no
 * entry among those, so that part is a Schur complement of a linear SDP, and never indefinite.
 */
final class NewtonSystem {
    final ConicForm problem;
    final Split split;
    final BarrierFunction barrier;
    final Sample sample;
    final DMatrixSparseCSC jacobian;
    /** The gradient of μφ. */
    final double[] gradient;

    private final SchurSystem schur;
    private final Definite y;
    /** The multipliers that the slack implies: μS⁻¹, and y + μh/w². */
    private final double[] implied;

    NewtonSystem(
            ConicForm problem, Split split, BarrierFunction barrier, Sample sample, Definite y, SchurSystem schur) {
        this.problem = problem;
        this.split = split;
        this.barrier = barrier;
        this.sample = sample;
        this.y = y;
        this.schur = schur;
        jacobian = problem.jacobian(sample.point());
        implied = Vectors.times(barrier.mu(), sample.inside().inverse());
        for (int row = 0; row < problem.cones().equalities(); row++) {
            implied[row] = y.vector()[row] - barrier.equalityWeight(row) * sample.slack()[row];
        }
        gradient = gradientWith(implied);
    }

    /** Returns whether the subsolver has a factor. To it, an equality is a row with the slack 1. */
    boolean factor(QsdpControl control) {
        int[] affine = split.affine();
        if (affine.length == 0) {
            return true;
        }
        Cones cones = problem.cones();
        double[] constants = Vectors.times(-1, sample.slack());
        double[] weights = y.vector().clone();
        for (int row = 0; row < cones.equalities(); row++) {
            constants[row] = -1;
            weights[row] = barrier.equalityWeight(row);
        }
        Qsdp linear = Qsdp.builder(new double[affine.length])
                .constraints(Cones.of(0, cones.scalarRows(), problem.orders()), columns(affine), constants)
                .build();
        return schur.factor(linear, weights, control);
    }

    private DMatrixSparseCSC columns(int[] variables) {
        ColumnWriter writer = new ColumnWriter(jacobian.numRows, variables.length, jacobian.nz_length);
        for (int j : variables) {
            for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                writer.add(jacobian.nz_rows[k], jacobian.nz_values[k]);
            }
            writer.endColumn();
        }
        return writer.finish();
    }

    /** Returns the move of the affine variables alone that cancels their entries of a gradient. */
    double[] affineMove(double[] slope) {
        int[] affine = split.affine();
        double[] part = new double[affine.length];
        Arrays.setAll(part, i -> -slope[affine[i]]);
        double[] solution = affine.length == 0 ? part : schur.solve(part);
        double[] move = new double[slope.length];
        for (int i = 0; i < affine.length; i++) {
            move[affine[i]] = solution[i];
        }
        return move;
    }

    /** Returns W times a change of the constraints. */
    private double[] weigh(double[] change) {
        double[] weighed = sample.inside().weigh(y, change);
        for (int row = 0; row < problem.cones().equalities(); row++) {
            weighed[row] = barrier.equalityWeight(row) * change[row];
        }
        return weighed;
    }

    /** Returns A'W·change, by which a change of the constraints alters the gradient. */
    double[] reaction(double[] change) {
        return Vectors.transposeTimes(jacobian, weigh(change));
    }

    /** Returns the Hessian with the multipliers of the affine step. The equalities, which it may not meet, keep theirs. */
    DMatrixSparseCSC hessian(double[] affineStep) {
        double[] multipliers = multipliersAfter(affineStep);
        System.arraycopy(y.vector(), 0, multipliers, 0, problem.cones().equalities());
        return problem.hessian(sample.point(), barrier.damped(multipliers), gradient.length);
    }

    /** Returns the multipliers that go with a step. */
    double[] multipliersAfter(double[] d) {
        return Vectors.plus(implied, 1, weigh(Vectors.times(jacobian, d)));
    }

    /** Returns the squared length of a step as the cones measure it. In the affine variables, that is Newton's decrement. */
    double squaredLength(double[] d) {
        double[] change = Vectors.times(jacobian, d);
        return Vectors.dot(change, sample.inside().weigh(y, change)) / barrier.mu();
    }

    /** Returns by how much the merit falls along a step, with the constraints linearised and no curvature. */
    double linearGain(double[] d, double[] multipliers) {
        double[] change = Vectors.times(jacobian, d);
        double slope = Vectors.dot(sample.point().gradient(), d)
                + Vectors.dot(barrier.damped(implied), change, problem.cones().equalities(), change.length);
        return barrier.penalty(sample.slack(), multipliers)
                - barrier.penalty(Vectors.plus(sample.slack(), -1, change), multipliers)
                - slope / barrier.mu();
    }

    /** Returns the move of the affine variables to their centre. The equalities' stiff terms need one refinement. */
    double[] affineStep() {
        double[] d = affineMove(gradient);
        return problem.cones().equalities() == 0 ? d : Vectors.plus(d, 1, affineMove(gradientAfter(d)));
    }

    /** Returns the gradient of μφ, with the multipliers that go with a step. */
    double[] gradientAfter(double[] d) {
        return gradientWith(multipliersAfter(d));
    }

    private double[] gradientWith(double[] multipliers) {
        return Vectors.plus(
                sample.point().gradient(), 1, Vectors.transposeTimes(jacobian, barrier.damped(multipliers)));
    }

    /** Returns the rounding error in φ. */
    double noise() {
        double[] terms = Vectors.termsOf(jacobian, sample.x());
        double size = Math.abs(sample.objective());
        for (int row = 0; row < terms.length; row++) {
            size += Math.abs((row < problem.cones().equalities() ? y.vector() : implied)[row])
                    * (terms[row] + Math.abs(sample.slack()[row]));
        }
        return Vectors.EPSILON * size / barrier.mu();
    }
}
