package org.nsdp.model.internal.evaluation;

import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Algebra;
import org.nsdp.model.internal.matrix.DiagonalBlocks;
import org.nsdp.model.internal.matrix.Matrix;

/** Bounds the arithmetic that a model file may ask of the reader. Cubic work is counted before it is done. */
public final class WorkLimit {
    static final double MOST_OPERATIONS = 5e10;

    // In units of one multiplication and addition of a product of constants.
    private static final double PER_ENTRY = 50;
    private static final double PER_STEP = 200;
    private static final double PER_CUBE_OF_INVERSION = 4;
    private static final double PER_CUBE_OF_SCHUR_FORM = 50;

    private double done;

    /** Counts the making or the reading of a matrix. */
    void visit(Matrix matrix) {
        visit(matrix.held());
    }

    void visit(long entries) {
        add(PER_STEP + PER_ENTRY * entries);
    }

    /** Counts a step that touches no entries. */
    void step() {
        add(PER_STEP);
    }

    /** Counts a matrix product. One with variables is bounded by its memory as well. */
    void product(Matrix left, Matrix right) {
        if (left.isSized()
                && right.isSized()
                && !left.isScalar()
                && left.columns() == right.rows()
                && right.isConstant()) {
            add(Algebra.termsOfProduct(left, right));
        }
    }

    void inversion(Matrix matrix) {
        if (matrix.isSized() && matrix.rows() == matrix.columns()) {
            add(PER_CUBE_OF_INVERSION * Math.pow(DiagonalBlocks.largest(matrix), 3));
        }
    }

    /** Counts a function of a matrix, which acts on each diagonal block alone, and returns the matrix. */
    Matrix matrixFunction(Matrix matrix) {
        if (matrix.isSized() && matrix.rows() == matrix.columns()) {
            add(PER_CUBE_OF_SCHUR_FORM * Math.pow(DiagonalBlocks.largest(matrix), 2) * matrix.rows());
        }
        return matrix;
    }

    /** Counts one matrix of an equation that is solved in full. */
    void matrixEquation(Matrix matrix) {
        if (matrix.isSized()) {
            add(PER_CUBE_OF_SCHUR_FORM * Math.pow(Math.max(matrix.rows(), matrix.columns()), 3));
        }
    }

    /** Counts an orthogonal factorisation. */
    void factorisation(Matrix matrix) {
        add(PER_CUBE_OF_INVERSION * (double) matrix.size() * Math.min(matrix.rows(), matrix.columns()));
    }

    /** Counts a left division. */
    void solution(Matrix left, Matrix right) {
        if (!left.isSized() || left.rows() == left.columns()) {
            inversion(left);
        } else {
            factorisation(left);
        }
        if (left.isSized() && right.isSized()) {
            add((double) Math.min(left.size(), left.held() * left.held()) * right.columns());
        }
    }

    void power(Matrix base, Matrix exponent) {
        if (base.isSized() && !base.isScalar() && base.rows() == base.columns() && exponent.isScalar()) {
            int count = (int) Math.abs(exponent.number(0));
            int products = count == 0 ? 0 : 30 - Integer.numberOfLeadingZeros(count) + Integer.bitCount(count);
            add(products * Math.pow(DiagonalBlocks.largest(base), 2) * base.rows());
            if (exponent.number(0) < 0) {
                inversion(base);
            }
        }
    }

    private void add(double operations) {
        done += operations;
        if (done > MOST_OPERATIONS) {
            throw new InvalidInputException("reading the model takes more than the limit of " + (long) MOST_OPERATIONS
                    + " arithmetic operations; compute large constants elsewhere and pass them with --data");
        }
    }
}
