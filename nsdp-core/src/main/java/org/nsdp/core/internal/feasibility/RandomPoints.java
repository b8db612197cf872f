package org.nsdp.core.internal.feasibility;

import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.nsdp.api.Cones;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.Dense;

/** Draws points around another one. */
public final class RandomPoints {
    private RandomPoints() {}

    /**
     * Returns a point within the bounds, about a radius away in each variable's scale.  With the same random numbers, a negative radius gives the
     * opposite move.
     */
    public static double[] near(Functions functions, Point centre, double radius, SplittableRandom random) {
        double[] x = centre.x().clone();
        for (int i = 0; i < x.length; i++) {
            double lower = functions.lower()[i];
            double upper = functions.upper()[i];
            double moved = x[i] + radius * centre.scale()[i] * random.nextGaussian();
            if (Math.abs(radius) >= 1 && Double.isFinite(upper - lower)) {
                moved = lower + (0.5 + Math.signum(radius) * (random.nextDouble() - 0.5)) * (upper - lower);
            }
            x[i] = moved < lower ? 2 * lower - moved : moved > upper ? 2 * upper - moved : moved;
        }
        return functions.clipped(x);
    }

    /** The same, but a symmetric matrix X moves by a congruence T'XT, which keeps it definite if it is. */
    public static double[] keepingDefinite(Functions functions, Point centre, double radius, SplittableRandom random) {
        double[] x = near(functions, centre, radius, random);
        Problem problem = functions.problem();
        for (int k = 0; k < problem.variables().size(); k++) {
            Variable variable = problem.variables().get(k);
            if (variable.shape() == Variable.Shape.SYMMETRIC) {
                moveIfDefinite(centre.x(), x, problem.variableOffset(k), variable.rows(), Math.abs(radius), random);
            }
        }
        return functions.clipped(x);
    }

    private static void moveIfDefinite(
            double[] centre, double[] x, int offset, int order, double radius, SplittableRandom random) {
        DMatrixRMaj matrix = new DMatrixRMaj(order, order);
        DMatrixRMaj turn = new DMatrixRMaj(order, order);
        double spread = Math.min(1, radius);
        for (int i = 0; i < order; i++) {
            for (int j = 0; j < order; j++) {
                matrix.set(i, j, centre[offset + Cones.packedIndex(i, j)]);
                turn.set(i, j, (i == j ? 1 : 0) + 0.5 * spread * random.nextGaussian() / Math.sqrt(order));
            }
        }
        Dense.cholesky(matrix).ifPresent(factor -> {
            DMatrixRMaj root = Dense.multiply(turn, factor);
            DMatrixRMaj moved = Dense.multiplyTransposedLeft(root, root);
            double growth = Math.exp(Math.log1p(radius) * Math.abs(random.nextGaussian()));
            for (int j = 0; j < order; j++) {
                for (int i = 0; i <= j; i++) {
                    x[offset + Cones.packedIndex(i, j)] = growth * moved.get(i, j);
                }
            }
        });
    }
}
