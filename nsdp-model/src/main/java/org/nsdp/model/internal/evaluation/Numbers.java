package org.nsdp.model.internal.evaluation;

import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.text.Decimals;

/** Takes the constants that sizes, indices and ranges must be. */
public final class Numbers {
    private Numbers() {}

    /** Returns the value of what must be a size. */
    public static int size(Matrix given) {
        double size = number(given, "a size");
        if (size != Math.rint(size) || size < 0) {
            throw new InvalidInputException(
                    "a size must be a whole number that is not negative, but it is " + Decimals.show(size));
        }
        if (size > Matrix.MOST_ENTRIES) {
            throw new InvalidInputException(
                    "the size " + Decimals.show(size) + " is past the limit of " + Matrix.MOST_ENTRIES + " entries");
        }
        return (int) size;
    }

    /** Returns the value of what must be a constant scalar. */
    static double number(Matrix given, String role) {
        requireConstant(given, role);
        if (given.size() != 1) {
            throw new InvalidInputException(role + " must be a scalar, but it is " + given.shape());
        }
        return given.number(0);
    }

    static void requireConstant(Matrix given, String role) {
        if (!given.isConstant()) {
            throw new InvalidInputException(role + " must be constant, but it depends on a variable");
        }
    }

    /** Returns an index that counts from 1 as one that counts from 0, or −1 if it is none within an extent. */
    static long index(double value, long extent) {
        return value != Math.rint(value) || value < 1 || value > extent ? -1 : (long) value - 1;
    }
}
