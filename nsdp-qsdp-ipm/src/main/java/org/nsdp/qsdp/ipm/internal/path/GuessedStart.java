package org.nsdp.qsdp.ipm.internal.path;

import java.util.Arrays;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.cones.ProductCone;
import org.nsdp.qsdp.ipm.internal.presolve.Equilibration;
import org.nsdp.qsdp.ipm.internal.problem.ConicProblem;
import org.nsdp.qsdp.ipm.internal.problem.Layout;
import org.nsdp.qsdp.ipm.internal.problem.Point;
import org.nsdp.spi.Qsdp;

/**
 * A perfectly centred start near a guess. In equilibrated units, with Z = S − Y for the guess's slack and multiplier,
 * the start has S = ½(Z + √(Z² + 4μ)) and Y = μS⁻¹ = S − Z. √μ is the guess's error: a smaller one would leave
 * the first steps no room.
 */
final class GuessedStart {
    /** A guess with a larger error saves nothing. */
    private static final double MOST_ERROR = 0.3;

    private static final double LEAST_CENTRE = 1e-11;

    private final ConicProblem problem;
    private final Layout layout;
    private final Equilibration scales;
    private final ProductCone cone;
    private final double[] gradient;
    private final double[] entries;
    // Of each block's Z; they are allocated for the first guess.
    private final double[][] eigenvalues;
    private final double[][] eigenvectors;

    GuessedStart(ConicProblem problem, Equilibration scales, ProductCone cone) {
        this.problem = problem;
        this.scales = scales;
        this.cone = cone;
        layout = problem.layout;
        gradient = new double[problem.size];
        entries = cone.scratch.vector;
        eigenvalues = new double[layout.blocks.size()][];
        eigenvectors = new double[layout.blocks.size()][];
    }

    /** A large block keeps its slack on a sparse pattern, which the root would fill. */
    boolean isPossible() {
        for (Layout.Shape shape : layout.blocks) {
            if (shape.large) {
                return false;
            }
        }
        return cone.degree > 0;
    }

    /** Sets the point and the cone's scaling, and returns false if the guess is too poor. */
    boolean place(Qsdp.Guess guess, Point point, double tolerance) {
        load(guess, point);
        double error = Math.max(dualError(point), scalarError(point));
        for (int block = 0; block < eigenvalues.length && error <= MOST_ERROR; block++) {
            error = Math.max(error, blockError(block, point));
        }
        if (!(error <= MOST_ERROR)) {
            return false;
        }
        double mu = Math.max(error * error, Math.max(3 * tolerance, LEAST_CENTRE));
        for (int row = layout.equalities; row < layout.scalarEnd; row++) {
            point.s[row] = positivePart(difference(point, row), mu) * slackUnit(row);
        }
        for (int block = 0; block < eigenvalues.length; block++) {
            composePositivePart(block, mu);
            int offset = layout.blocks.get(block).offset;
            for (int e = 0; e < layout.blocks.get(block).entries(); e++) {
                point.s[offset + e] = entries[e] * slackUnit(offset + e);
            }
        }
        point.kappa = mu * scales.primalScale * scales.dualScale;
        return cone.start(point, point.kappa);
    }

    private void load(Qsdp.Guess guess, Point point) {
        for (int j = 0; j < problem.size; j++) {
            point.x[j] = Math.max(problem.lower[j], Math.min(problem.upper[j], guess.x()[j]));
        }
        Vectors.set(-1, problem.constants, point.s);
        Vectors.addProduct(-1, problem.coefficients, point.x, point.s);
        Arrays.fill(point.y, 0);
        for (int row = 0; row < layout.ownRow.length; row++) {
            point.y[layout.ownRow[row]] =
                    row < layout.equalities && scales.redundant[row] ? 0 : guess.multipliers()[row];
        }
    }

    /** Gives the bounds the multipliers that cancel Qx + q + A'y, and returns what is left. */
    private double dualError(Point point) {
        Vectors.set(1, problem.linear, gradient);
        problem.curvature.addProduct(1, point.x, gradient);
        Vectors.addTransposedProduct(1, problem.coefficients, point.y, gradient);
        problem.clearFixed(gradient);
        double error = 0;
        for (int j = 0; j < problem.size; j++) {
            int row = gradient[j] > 0 ? layout.lowerRow[j] : layout.upperRow[j];
            double size = Math.abs(gradient[j]) * scales.columnUnits[j] / scales.dualScale;
            if (row >= 0 && point.s[row] < size * slackUnit(row)) {
                point.y[row] = Math.abs(gradient[j]);
            } else {
                error = Math.max(error, size);
            }
        }
        return error;
    }

    /** Returns the largest |s − max(z, 0)|, which is 0 just where s ≥ 0, y ≥ 0 and sy = 0. */
    private double scalarError(Point point) {
        double error = 0;
        for (int row = 0; row < layout.scalarEnd; row++) {
            double aim = row < layout.equalities ? 0 : Math.max(0, difference(point, row));
            error = Math.max(error, Math.abs(point.s[row] / slackUnit(row) - aim));
        }
        Arrays.fill(point.s, 0, layout.equalities, 0);
        return error;
    }

    private double blockError(int block, Point point) {
        Layout.Shape shape = layout.blocks.get(block);
        if (eigenvalues[block] == null) {
            eigenvalues[block] = new double[shape.order];
            eigenvectors[block] = new double[shape.order * shape.order];
        }
        for (int e = 0; e < shape.entries(); e++) {
            entries[e] = difference(point, shape.offset + e);
        }
        shape.unpack(entries, 0, eigenvectors[block]);
        cone.scratch.kernels.eigen(shape.order, eigenvectors[block], eigenvalues[block], true);
        composePositivePart(block, 0);
        double error = 0;
        for (int e = 0; e < shape.entries(); e++) {
            error = Math.max(error, Math.abs(point.s[shape.offset + e] / slackUnit(shape.offset + e) - entries[e]));
        }
        return error;
    }

    private void composePositivePart(int block, double mu) {
        Layout.Shape shape = layout.blocks.get(block);
        // The diagonal is read before the packed entries take its place.
        for (int i = 0; i < shape.order; i++) {
            entries[i] = positivePart(eigenvalues[block][i], mu);
        }
        cone.scratch.compose(shape, entries, eigenvectors[block], entries, 0);
    }

    /** Returns ½(z + √(z² + 4μ)) without cancellation. */
    private static double positivePart(double z, double mu) {
        double root = Math.sqrt(z * z + 4 * mu);
        return z >= 0 ? (z + root) / 2 : 2 * mu / (root - z);
    }

    private double difference(Point point, int row) {
        return point.s[row] / slackUnit(row) - point.y[row] * scales.rowUnits[row] / scales.dualScale;
    }

    private double slackUnit(int row) {
        return scales.rowUnits[row] * scales.primalScale;
    }
}
