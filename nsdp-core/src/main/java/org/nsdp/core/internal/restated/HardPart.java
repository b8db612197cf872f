package org.nsdp.core.internal.restated;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.linalg.internal.SparseMatrices;

/** Restates a problem as its hard constraints alone, now free to give way, so that they can be met or blamed. */
public final class HardPart {
    private HardPart() {}

    /** Returns the problem with the same layout, no objective, and every other constraint replaced by one that holds. */
    public static Problem of(Problem original) {

        ProblemDeclaration declaration = Problem.declare().bounds(original.lower(), original.upper());
        original.variables().forEach(declaration::variable);
        boolean[] hard = new boolean[original.cones().rows()];
        for (int k = 0; k < original.constraints().size(); k++) {
            Constraint constraint = original.constraints().get(k);
            declaration.constraint(softened(constraint));
            Arrays.fill(
                    hard,
                    original.constraintOffset(k),
                    original.constraintOffset(k) + constraint.size(),
                    constraint.isHard());
        }
        double[] satisfied = new double[hard.length];
        Violation violation = new Violation(original, ViolationMeasure.MAX);
        for (int cone = 0; cone < violation.coneCount(); cone++) {
            violation.shift(satisfied, cone, -1);
        }
        return declaration.build(problem -> new NoObjective(original.newEvaluator()) {
            @Override
            public double[] constraints(double[] x) {
                double[] values = super.constraints(x);
                return IntStream.range(0, values.length)
                        .mapToDouble(row -> hard[row] ? values[row] : satisfied[row])
                        .toArray();
            }

            @Override
            public DMatrixSparseCSC jacobian(double[] x) {
                DMatrixSparseCSC all = super.jacobian(x);
                return SparseMatrices.withValues(
                        all,
                        IntStream.range(0, all.nz_length)
                                .mapToDouble(k -> hard[all.nz_rows[k]] ? all.nz_values[k] : 0)
                                .toArray());
            }
        });
    }

    private static Constraint softened(Constraint constraint) {
        return switch (constraint.kind()) {
            case EQUALITY -> Constraint.equality(constraint.name(), constraint.rows(), constraint.columns());
            case INEQUALITY -> Constraint.inequality(constraint.name(), constraint.rows(), constraint.columns());
            case MATRIX -> Constraint.matrix(constraint.name(), constraint.rows());
        };
    }
}
