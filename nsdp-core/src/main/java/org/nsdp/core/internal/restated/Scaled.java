package org.nsdp.core.internal.restated;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;

/** A problem in the variables u = x/scale and with the objective f/unit. All factors are powers of two, so nothing is rounded. */
public final class Scaled {
    private final double[] scale;
    private final double unit;
    private final Problem problem;

    /** Takes the scale from a point, which becomes the start. The constraints keep the weights of its units. */
    public Scaled(Point start, double objectiveSize) {
        Functions functions = start.functions();
        scale = Arrays.stream(start.scale()).map(Scaled::powerOfTwo).toArray();
        unit = powerOfTwo(objectiveSize);
        Problem original = functions.problem();
        ProblemDeclaration declaration = Problem.declare()
                .bounds(ofPoint(functions.lower()), ofPoint(functions.upper()))
                .start(ofPoint(start.x()))
                .objectiveDegree(original.objectiveDegree())
                .hasHessian(original.hasHessian());
        original.variables().forEach(declaration::variable);
        original.constraints().forEach(declaration::constraint);
        problem = declaration.build(built -> new InScale(functions));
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

    private final class InScale implements Evaluator {
        private final Functions functions;

        InScale(Functions functions) {
            this.functions = functions;
        }

        private double[] inside(double[] u) {
            return functions.clipped(point(u));
        }

        @Override
        public double objective(double[] u) {
            functions.effort().countEvaluation();
            return functions.objective(inside(u)) / unit;
        }

        @Override
        public double[] gradient(double[] u) {
            return Vectors.times(1 / unit, Vectors.times(scale, functions.gradient(inside(u))));
        }

        @Override
        public double[] constraints(double[] u) {
            return functions.constraints(inside(u));
        }

        @Override
        public DMatrixSparseCSC jacobian(double[] u) {
            return SparseMatrices.scaled(1, null, functions.jacobian(inside(u)), scale);
        }

        @Override
        public DMatrixSparseCSC hessian(double[] u, double objectiveWeight, double[] multipliers) {
            return SparseMatrices.scaled(
                    1, scale, functions.hessian(inside(u), objectiveWeight / unit, multipliers), scale);
        }
    }
}
