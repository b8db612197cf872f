package org.nsdp.model.internal.tape;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/** A problem's functions, ready to evaluate: the part that never changes and that all threads share. */
public final class Program {
    final Tape tape;
    final int variables;
    final int objective;
    final double objectiveScale;
    /** The length of the constraint vector. */
    final int length;
    /** For each row that is not the constant 0: its place in the constraint vector, its node and its scale. */
    final int[] places;

    final int[] rows;
    final double[] rowScales;
    final boolean hasAffineRows;
    final Pattern gradientPattern;
    final double[] affineGradients;
    private final Pattern jacobianColumns;
    private final int[] jacobianOrigin;
    private final double[] jacobianScales;
    private @Nullable HessianPlan hessianPlan;

    /**
     * Compiles the functions. Later changes to the tape have no effect on them.
     *
     * @param constraints the constraint vector
     */
    public Program(Tape source, int variables, Scalar objective, Rows constraints) {
        this.variables = variables;
        length = constraints.length;
        places = constraints.places.toArray();
        rowScales = constraints.scales.toArray();
        int count = places.length;
        int[] outputs = Arrays.copyOf(constraints.nodes.toArray(), count + 1);
        int degree = 0;
        for (int row = 0; row < count; row++) {
            degree = Math.max(degree, source.degree[outputs[row]]);
        }
        outputs[count] = objective.node();
        tape = Compaction.compact(source, outputs);
        rows = Arrays.copyOf(outputs, count);
        hasAffineRows = degree <= 1;
        this.objective = outputs[count];
        objectiveScale = objective.coefficient();
        gradientPattern = Gradients.patternOf(tape, variables);
        affineGradients = new double[gradientPattern.size()];
        new Gradients(new Values(tape), gradientPattern, variables, affineGradients).evaluate(true);
        jacobianOrigin = new int[gradientPattern.sizeOf(rows)];
        jacobianColumns = gradientPattern.transposeOf(rows, variables, jacobianOrigin);
        jacobianScales = new double[jacobianOrigin.length];
        for (int k = 0; k < jacobianScales.length; k++) {
            jacobianScales[k] = rowScales[jacobianColumns.column[k]];
            jacobianColumns.column[k] = places[jacobianColumns.column[k]];
        }
    }

    DMatrixSparseCSC jacobian(double[] gradients) {
        double[] entries = new double[jacobianOrigin.length];
        for (int k = 0; k < entries.length; k++) {
            entries[k] = jacobianScales[k] * gradients[jacobianOrigin[k]];
        }
        return jacobianColumns.asColumns(length, entries);
    }

    /** Plans the Hessian on first use: a quasi-Newton run never pays for it. */
    synchronized HessianPlan hessianPlan() {
        if (hessianPlan == null) {
            hessianPlan = new HessianPlan(tape, gradientPattern, variables);
        }
        return hessianPlan;
    }
}
