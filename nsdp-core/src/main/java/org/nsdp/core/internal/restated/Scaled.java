package org.nsdp.core.internal.restated;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;

/** A problem in the variables u = x/scale and with the objective f/unit. All factors are powers of two, so nothing is rounded. */
public final class Scaled {
    /** Stands around each evaluation. */
    public interface Guard {
        <T> T around(Supplier<T> evaluation);
    }

    private final double[] scale;
    private final double unit;
    private final Problem problem;

    /** Takes the scale from a point, which becomes the start. The constraints keep the weights of its units. */
    public Scaled(Point start, double objectiveSize, Guard guard) {
        Functions functions = start.functions();
        scale = Arrays.stream(start.scale()).map(Scaled::powerOfTwo).toArray();
        unit = powerOfTwo(objectiveSize);
        Problem original = functions.problem();
        ProblemDeclaration declaration = Problem.declare()
                .bounds(ofPoint(functions.lower()), ofPoint(functions.upper()))
                .start(ofPoint(start.x()))
                .objectiveDegree(original.objectiveDegree())
                .convexObjective(original.isObjectiveConvex())
                .hasHessian(original.hasHessian());
        original.variables().forEach(declaration::variable);
        original.constraints().forEach(declaration::constraint);
        problem = declaration.build(built -> new InScale(functions, guard));
    }

    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }

    public Problem problem() {
        return problem;
    }

    /** Returns u. */
    public double[] ofPoint(double[] x) {
        return Vectors.over(x, scale);
    }

    /** Returns x. */
    public double[] point(double[] u) {
        return Vectors.times(u, scale);
    }

    /** Returns the scaled problem's multipliers. */
    public double[] ofMultipliers(double[] y) {
        return Vectors.times(1 / unit, y);
    }

    /** Returns the original's multipliers. */
    public double[] multipliers(double[] scaled) {
        return Vectors.times(unit, scaled);
    }

    /** Returns a vector that has the right length. */
    public static double[] sized(String what, double[] vector, int size) {
        if (vector.length != size) {
            throw new IllegalArgumentException("it gave " + what + " with " + vector.length + " entries, not " + size);
        }
        return vector;
    }

    /** It returns copies alone, since the verdict rests on arrays that the original may keep. */
    private final class InScale implements Evaluator {
        private final Functions functions;
        private final Guard guard;

        InScale(Functions functions, Guard guard) {
            this.functions = functions;
            this.guard = guard;
        }

        private <T> T at(double[] u, Function<double[], T> function) {
            double[] x = functions.clipped(point(sized("a point", u, scale.length)));
            return guard.around(() -> {
                if (Vectors.firstNotFinite(x, x.length) >= 0) {
                    throw new EvaluationException("the point is not finite");
                }
                return function.apply(x);
            });
        }

        @Override
        public double objective(double[] u) {
            functions.effort().countEvaluation();
            return at(u, functions::objective) / unit;
        }

        @Override
        public double[] gradient(double[] u) {
            return Vectors.times(1 / unit, Vectors.times(scale, at(u, functions::gradient)));
        }

        @Override
        public double[] constraints(double[] u) {
            return at(u, functions::constraints).clone();
        }

        @Override
        public DMatrixSparseCSC jacobian(double[] u) {
            return SparseMatrices.scaled(1, null, at(u, functions::jacobian), scale)
                    .copy();
        }

        @Override
        public DMatrixSparseCSC hessian(double[] u, double objectiveWeight, double[] multipliers) {
            if (!problem.hasHessian()) {
                throw new UnsupportedOperationException("the problem has no second derivatives");
            }
            double[] y =
                    sized("multipliers", multipliers, problem.cones().rows()).clone();
            return SparseMatrices.scaled(1, scale, at(u, x -> functions.hessian(x, objectiveWeight / unit, y)), scale)
                    .copy();
        }
    }
}
