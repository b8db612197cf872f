package org.nsdp.model.internal.tape;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Evaluator;

/** One thread's workspace for a {@link Program}. It keeps the values and gradients of the last point. */
class TapeEvaluator implements Evaluator {
    private final Program program;
    private final Values values;
    private final double[] point;
    private boolean hasValues;
    private boolean hasGradients;
    private @Nullable Gradients gradients;
    private @Nullable DMatrixSparseCSC jacobian;
    private @Nullable HessianSweep hessianSweep;

    TapeEvaluator(Program program) {
        this.program = program;
        values = new Values(program.tape);
        point = new double[program.variables];
    }

    private void moveTo(double[] x) {
        if (hasValues && Arrays.equals(x, point)) {
            return;
        }
        requireLength("x", x, point.length);
        System.arraycopy(x, 0, point, 0, point.length);
        values.evaluate(point);
        hasValues = true;
        hasGradients = false;
        if (!program.hasAffineRows) {
            jacobian = null;
        }
    }

    private static void requireLength(String name, double[] vector, int length) {
        if (vector.length != length) {
            throw new IllegalArgumentException(name + " has " + vector.length + " entries where " + length + " belong");
        }
    }

    private double[] gradientsAt(double[] x) {
        moveTo(x);
        if (gradients == null) {
            gradients = new Gradients(values, program.gradientPattern, point.length, program.affineGradients.clone());
        }
        if (!hasGradients) {
            gradients.evaluate(false);
            hasGradients = true;
        }
        return gradients.numbers;
    }

    @Override
    public double objective(double[] x) {
        moveTo(x);
        return program.objectiveScale * values.of[program.objective];
    }

    @Override
    public double[] gradient(double[] x) {
        double[] gradient = new double[point.length];
        program.gradientPattern.scatter(program.objective, gradientsAt(x), program.objectiveScale, gradient);
        return gradient;
    }

    @Override
    public double[] constraints(double[] x) {
        moveTo(x);
        double[] vector = new double[program.length];
        for (int row = 0; row < program.rows.length; row++) {
            vector[program.places[row]] = program.rowScales[row] * values.of[program.rows[row]];
        }
        return vector;
    }

    @Override
    public DMatrixSparseCSC jacobian(double[] x) {
        double[] numbers = program.hasAffineRows ? program.affineGradients : gradientsAt(x);
        if (jacobian == null) {
            jacobian = program.jacobian(numbers);
        }
        return jacobian;
    }

    @Override
    public DMatrixSparseCSC hessian(double[] x, double objectiveWeight, double[] multipliers) {
        requireLength("multipliers", multipliers, program.length);
        double[] numbers = gradientsAt(x);
        if (hessianSweep == null) {
            hessianSweep = new HessianSweep(program, values, numbers);
        }
        return hessianSweep.evaluate(objectiveWeight, multipliers);
    }
}
