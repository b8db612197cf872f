package org.nsdp.model.internal.functions;

import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Assembly;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.text.Decimals;

/** Makes a matrix of rows, columns and values, as MATLAB's sparse does. A scalar stands for all, and repeats add up. */
public final class Triples {
    private Triples() {}

    /** Returns the least matrix that holds the entries. Indices count from 1. */
    public static Matrix assemble(Matrix rowOf, Matrix columnOf, Matrix values) {
        return assemble(rowOf, columnOf, values, largest(rowOf), largest(columnOf));
    }

    private static int largest(Matrix indices) {
        double largest = 0;
        for (int k = 0; k < indices.stored(); k++) {
            largest = Math.max(largest, indices.entry(k).coefficient());
        }
        return (int) Math.ceil(largest);
    }

    /** Returns the matrix of a given shape. Indices count from 1. */
    public static Matrix assemble(Matrix rowOf, Matrix columnOf, Matrix values, int rows, int columns) {
        if (!rowOf.isConstant() || !columnOf.isConstant()) {
            throw new InvalidInputException("the indices of sparse must be constant, but they depend on a variable");
        }
        int count = (!rowOf.isScalar() ? rowOf : !columnOf.isScalar() ? columnOf : values).fullSize();
        for (Matrix list : List.of(rowOf, columnOf, values)) {
            if (!list.isScalar() && list.size() != count) {
                throw new InvalidInputException("sparse needs as many rows and columns as values, but there are "
                        + rowOf.size() + ", " + columnOf.size() + " and " + values.size());
            }
        }
        Assembly result = new Assembly(rows, columns, count);
        for (int k = 0; k < count; k++) {
            result.add(
                    index(rowOf, k, rows, "row"),
                    index(columnOf, k, columns, "column"),
                    values.get(values.isScalar() ? 0 : k));
        }
        return result.finish();
    }

    private static int index(Matrix indices, int k, int extent, String what) {
        double index = indices.number(indices.isScalar() ? 0 : k);
        if (index != Math.rint(index) || index < 1 || index > extent) {
            throw new InvalidInputException("entry " + (k + 1) + " of sparse lies outside the matrix: its " + what
                    + " must be a whole number from 1 to " + extent + ", but it is " + Decimals.show(index));
        }
        return (int) index - 1;
    }
}
