package org.nsdp.core.internal.barrier.reduced;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Vectors;

/**
 * The quadratic model of φ in the nonlinear variables, each in its own scale, when the affine ones follow them
 * optimally. It is kept in the basis of its eigenvectors, so a step for another radius costs no factorisation.
 */
final class ReducedModel {
    /**
     * Off the floor of a curved valley, the Hessian has a large negative eigenvalue that the floor lacks. So a negative
     * eigenvalue counts as this share of its size, which first leads back to the floor.
     */
    private static final double MIRROR = 0.3;

    /** A correction moves only where the curvature is this many times that of the step, so it does not undo the step. */
    private static final double STIFF = 10;

    /** The shift that meets a radius is found by so many bisections, over so wide a range. */
    private static final int BISECTIONS = 30;

    private static final double SHIFT_RANGE = 1e-14;

    /** An eigenvalue below minus this, whose slope is this share of it or less, is a saddle that symmetry holds. */
    private static final double SADDLE = 1e-3;

    private static final double SYMMETRIC = 1e-14;

    private final NewtonSystem system;
    /** For each eigenvalue, the move of all variables. */
    private final double[][] moves;

    private final double[] curvatures;
    private final double[] slopes;
    private final boolean saddle;
    private final double leastCurvature;
    private final DMatrixSparseCSC hessian;

    /**
     * A step within a radius.
     *
     * @param length its length in the nonlinear variables
     * @param gain the fall of φ that the model predicts
     * @param shift what was added to each eigenvalue, which is 0 for Newton's step
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Move(double[] d, double length, double gain, double shift) {}

    ReducedModel(NewtonSystem system, double[] affineStep) {
        this.system = system;
        int[] nonlinear = system.split.nonlinear();
        int count = nonlinear.length;
        double mu = system.barrier.mu();
        double[] scale = system.sample.point().scale();
        hessian = system.hessian(affineStep);
        double[][] basis = new double[count][];
        DMatrixRMaj reduced = new DMatrixRMaj(count, count);
        for (int a = 0; a < count; a++) {
            int j = nonlinear[a];
            double[] column = system.reaction(withColumn(new double[system.jacobian.numRows], system.jacobian, j));
            column = Vectors.times(scale[j], withColumn(column, hessian, j));
            basis[a] = system.affineMove(column);
            basis[a][j] = scale[j];
            for (int b = 0; b <= a; b++) {
                reduced.set(a, b, Vectors.dot(column, basis[b]) / mu);
                reduced.set(b, a, reduced.get(a, b));
            }
        }
        SymmetricEigen eigen = SymmetricEigen.of(reduced);
        leastCurvature = mu * eigen.values()[0];
        curvatures = Arrays.stream(eigen.values())
                .map(value -> value < 0 ? -MIRROR * value : value)
                .toArray();
        moves = new double[count][system.gradient.length];
        for (int e = 0; e < count; e++) {
            double[] vector = eigen.vector(e);
            for (int a = 0; a < count; a++) {
                Vectors.add(vector[a], basis[a], moves[e]);
            }
        }
        // The stiff terms of equalities would drown the slopes, and the affine step takes those terms away.
        double[] bent = Arrays.copyOf(Vectors.times(hessian, affineStep), affineStep.length);
        slopes = reduce(
                system.problem.cones().equalities() == 0
                        ? system.gradient
                        : Vectors.plus(system.gradientAfter(affineStep), 1, bent));
        if (count > 0 && eigen.values()[0] < -SADDLE && Math.abs(slopes[0]) < SYMMETRIC * curvatures[0]) {
            slopes[0] = curvatures[0];
            saddle = true;
        } else {
            saddle = false;
        }
    }

    private static double[] withColumn(double[] sum, DMatrixSparseCSC matrix, int column) {
        for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
            sum[matrix.nz_rows[k]] += matrix.nz_values[k];
        }
        return sum;
    }

    private double[] reduce(double[] gradient) {
        double[] reduced = new double[moves.length];
        Arrays.setAll(reduced, e -> Vectors.dot(gradient, moves[e]) / system.barrier.mu());
        return reduced;
    }

    /** Returns the least eigenvalue of the reduced Hessian of μφ. */
    double leastCurvature() {
        return leastCurvature;
    }

    /** Returns whether the problem is as affine here as the split says. */
    boolean isValid() {
        return system.split.covers(hessian);
    }

    /** Returns the squared Newton decrement, in which no direction counts for more than a step of one scale. */
    double decrement() {
        double sum = 0;
        for (int e = 0; e < slopes.length; e++) {
            sum += slopes[e] == 0 ? 0 : slopes[e] * slopes[e] / (curvatures[e] + Math.abs(slopes[e]));
        }
        return sum;
    }

    /** Returns the minimiser of the model within a radius. */
    Move within(double radius) {
        double shift = 0;
        if (Vectors.norm(coordinates(0)) > radius) {
            shift = Vectors.norm(slopes) / radius;
            double tooSmall = SHIFT_RANGE * shift;
            for (int round = 0; round < BISECTIONS; round++) {
                double middle = Math.sqrt(tooSmall * shift);
                if (Vectors.norm(coordinates(middle)) > radius) {
                    tooSmall = middle;
                } else {
                    shift = middle;
                }
            }
        }
        double[] u = coordinates(shift);
        double[] d = new double[system.gradient.length];
        double gain = 0;
        for (int e = 0; e < u.length; e++) {
            Vectors.add(u[e], moves[e], d);
            gain += saddle && e == 0
                    ? 0.5 * curvatures[e] * u[e] * u[e]
                    : -u[e] * (slopes[e] + 0.5 * curvatures[e] * u[e]);
        }
        return new Move(d, Vectors.norm(u), gain, shift);
    }

    /** Returns the curvature of φ along any step, or 0 if that is negative. */
    double curvatureAlong(double[] d) {
        double bend = Vectors.dot(Vectors.times(hessian, d), d) / system.barrier.mu();
        return Math.max(0, system.squaredLength(d) + bend);
    }

    private double[] coordinates(double shift) {
        double[] u = new double[slopes.length];
        Arrays.setAll(u, e -> slopes[e] == 0 ? 0 : -slopes[e] / (curvatures[e] + shift));
        return u;
    }

    /** Returns the move that cancels a change of the gradient which a step has caused. */
    double[] correction(double[] change, Move step) {
        double[] correction = system.affineMove(change);
        double[] reduced = reduce(change);
        double least = STIFF * step.gain / (step.length * step.length);
        for (int e = 0; e < reduced.length && step.length > 0; e++) {
            Vectors.add(-reduced[e] / Math.max(curvatures[e] + step.shift, least), moves[e], correction);
        }
        return correction;
    }
}
