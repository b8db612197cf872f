package org.nsdp.core.internal.restated;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.core.internal.problem.ColumnWriter;
import org.nsdp.core.internal.problem.Multipliers;

/** Restates the bounds as one last array of inequalities, which give way like any other, as the paper has it. */
public final class BoundsAsRows {
    private final Problem original;
    private final double[] lower;
    private final double[] upper;
    private final int firstRow;
    private final int count;

    public BoundsAsRows(Problem original) {
        this.original = original;
        lower = original.lower();
        upper = original.upper();
        firstRow = original.cones().scalarRows();
        count = (int) (Arrays.stream(lower).filter(Double::isFinite).count()
                + Arrays.stream(upper).filter(Double::isFinite).count());
    }

    /** Returns the problem with no bounds. The original's constraints keep their places in its list. */
    public Problem problem() {
        if (count == 0) {
            return original;
        }
        ProblemDeclaration declaration = Problem.declare()
                .start(original.start())
                .maximizes(original.maximizes())
                .objectiveDegree(original.objectiveDegree())
                .hasHessian(original.hasHessian());
        original.variables().forEach(declaration::variable);
        original.constraints().forEach(constraint -> declaration.constraint(withoutBounds(constraint)));
        declaration.constraint(Constraint.inequality("bounds", count, 1).asAffine());
        return declaration.build(problem -> new WithRows(original.newEvaluator()));
    }

    /** A constraint that owes its convexity to the bounds loses it with them. */
    private static Constraint withoutBounds(Constraint constraint) {
        if (constraint.isConvex() == constraint.isConvexWithoutBounds()) {
            return constraint;
        }
        return constraint.kind() == Constraint.Kind.MATRIX
                ? Constraint.matrix(constraint.name(), constraint.rows())
                : Constraint.inequality(constraint.name(), constraint.rows(), constraint.columns());
    }

    /** Returns the multipliers of the added rows as multipliers of the bounds. */
    public double[] boundMultipliers(Multipliers multipliers) {
        double[] z = new double[lower.length];
        int row = firstRow;
        for (int i = 0; i < z.length; i++) {
            z[i] -= Double.isFinite(lower[i]) ? multipliers.y()[row++] : 0;
            z[i] += Double.isFinite(upper[i]) ? multipliers.y()[row++] : 0;
        }
        return z;
    }

    private final class WithRows extends ForwardingEvaluator {
        WithRows(Evaluator inner) {
            super(inner);
        }

        @Override
        public double[] constraints(double[] x) {
            double[] inner = super.constraints(x);
            double[] values = Arrays.copyOf(inner, inner.length + count);
            System.arraycopy(inner, firstRow, values, firstRow + count, inner.length - firstRow);
            int row = firstRow;
            for (int i = 0; i < x.length; i++) {
                if (Double.isFinite(lower[i])) {
                    values[row++] = lower[i] - x[i];
                }
                if (Double.isFinite(upper[i])) {
                    values[row++] = x[i] - upper[i];
                }
            }
            return values;
        }

        @Override
        public DMatrixSparseCSC jacobian(double[] x) {
            DMatrixSparseCSC inner = super.jacobian(x);
            ColumnWriter jacobian = new ColumnWriter(inner.numRows + count, x.length, inner.nz_length + count);
            int row = firstRow;
            for (int i = 0; i < x.length; i++) {
                int k = inner.col_idx[i];
                for (; k < inner.col_idx[i + 1] && inner.nz_rows[k] < firstRow; k++) {
                    jacobian.add(inner.nz_rows[k], inner.nz_values[k]);
                }
                if (Double.isFinite(lower[i])) {
                    jacobian.add(row++, -1);
                }
                if (Double.isFinite(upper[i])) {
                    jacobian.add(row++, 1);
                }
                for (; k < inner.col_idx[i + 1]; k++) {
                    jacobian.add(inner.nz_rows[k] + count, inner.nz_values[k]);
                }
                jacobian.endColumn();
            }
            return jacobian.finish();
        }

        @Override
        public DMatrixSparseCSC hessian(double[] x, double objectiveWeight, double[] multipliers) {
            double[] inner = Arrays.copyOf(multipliers, multipliers.length - count);
            System.arraycopy(multipliers, firstRow + count, inner, firstRow, inner.length - firstRow);
            return super.hessian(x, objectiveWeight, inner);
        }
    }
}
