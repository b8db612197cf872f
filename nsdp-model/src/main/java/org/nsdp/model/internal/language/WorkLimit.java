package org.nsdp.model.internal.language;

import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Inverses;
import org.nsdp.model.internal.matrix.Matrix;

/** Bounds the arithmetic that a model file may ask of the reader. Cubic work is counted before it is done. */
final class WorkLimit {
    static final double MOST_OPERATIONS = 5e10;

    // In units of one multiplication and addition of a product of constants.
    private static final double PER_ENTRY = 50;
    private static final double PER_STEP = 200;
    private static final double PER_CUBE_OF_INVERSION = 4;

    private double done;

    /** Counts the making or the reading of a matrix. */
    void visit(Matrix matrix) {
        add(PER_STEP + PER_ENTRY * matrix.size());
    }

    /** Counts a step that touches no entries. */
    void step() {
        add(PER_STEP);
    }

    /** Counts a matrix product. One with variables is bounded by its memory as well. */
    void product(Matrix left, Matrix right) {
        if (!left.isScalar() && left.columns() == right.rows() && right.isConstant()) {
            double nonzeros = 0;
            for (int place = 0; place < right.size(); place++) {
                nonzeros += right.number(place) == 0 ? 0 : 1;
            }
            add(nonzeros * left.rows());
        }
    }

    void inversion(Matrix matrix) {
        if (matrix.rows() == matrix.columns()) {
            add(PER_CUBE_OF_INVERSION * Math.pow(Inverses.largestBlock(matrix), 3));
        }
    }

    void power(Matrix base, Matrix exponent) {
        if (!base.isScalar() && base.rows() == base.columns() && exponent.isScalar()) {
            int count = (int) Math.abs(exponent.number(0));
            int products = count == 0 ? 0 : 30 - Integer.numberOfLeadingZeros(count) + Integer.bitCount(count);
            add(products * Math.pow(Inverses.largestBlock(base), 2) * base.rows());
            if (exponent.number(0) < 0) {
                inversion(base);
            }
        }
    }

    private void add(double operations) {
        done += operations;
        if (done > MOST_OPERATIONS) {
            throw new InvalidInputException("reading the model takes more than the limit of " + (long) MOST_OPERATIONS
                    + " arithmetic operations; compute large constants elsewhere and paste them in");
        }
    }
}
