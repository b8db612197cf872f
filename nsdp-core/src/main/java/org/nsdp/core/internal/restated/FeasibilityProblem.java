package org.nsdp.core.internal.restated;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;

/** Restates a problem with no objective, so that solving it minimises the violation alone. */
public final class FeasibilityProblem {
    private FeasibilityProblem() {}

    /** Returns the problem without its objective. */
    public static Problem of(Problem original) {
        return declare(original).build(problem -> new NoObjective(original.newEvaluator()));
    }

    /**
     * Returns the problem without its objective, with each row divided by a size, and a margin on each block's
     * diagonal. The sizes of a block's entries must make that a congruence.
     */
    public static Problem relativeTo(Problem original, double[] sizes, double margin) {
        Cones cones = original.cones();
        double[] factors =
                Arrays.stream(sizes).map(size -> size > 0 ? 1 / size : 1).toArray();
        double[] margins = new double[cones.rows()];
        for (int block = 0; block < cones.blocks(); block++) {
            for (int i = 0; i < cones.order(block); i++) {
                int row = cones.offset(block) + Cones.packedIndex(i, i);
                margins[row] = sizes[row] > 0 ? margin : 0;
            }
        }
        return declare(original).build(problem -> new NoObjective(original.newEvaluator()) {
            @Override
            public double[] constraints(double[] x) {
                return Vectors.plus(Vectors.times(factors, super.constraints(x)), 1, margins);
            }

            @Override
            public DMatrixSparseCSC jacobian(double[] x) {
                return SparseMatrices.scaled(1, factors, super.jacobian(x), Vectors.filled(x.length, 1));
            }

            @Override
            public DMatrixSparseCSC hessian(double[] x, double objectiveWeight, double[] multipliers) {
                return super.hessian(x, objectiveWeight, Vectors.times(factors, multipliers));
            }
        });
    }

    private static ProblemDeclaration declare(Problem original) {
        ProblemDeclaration declaration = Problem.declare()
                .bounds(original.lower(), original.upper())
                .objectiveDegree(Problem.Degree.CONSTANT)
                .hasHessian(original.hasHessian());
        original.variables().forEach(declaration::variable);
        original.constraints().forEach(declaration::constraint);
        return declaration;
    }
}
