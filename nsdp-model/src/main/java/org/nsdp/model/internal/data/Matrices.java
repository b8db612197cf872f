package org.nsdp.model.internal.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.matrix.Assembly;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.MatrixList;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.tape.Scalar;

/** Makes the value of one stored array, within the limits on size. Its shape has MATLAB's order: rows come first. */
final class Matrices {
    private static final int BYTES_PER_ITEM = 120;
    private static final int BYTES_PER_ENTRY = 20;

    /** Reads the items of a list, in their order. */
    @FunctionalInterface
    interface Items {
        Value read(int index, String subject) throws IOException;
    }

    private final String subject;
    private final int[] shape;

    Matrices(String subject, int... shape) {
        if (IntStream.of(shape).anyMatch(extent -> extent < 0)) {
            throw Unusable.damaged();
        }
        this.subject = subject;
        this.shape = shape;
    }

    int extent(int dimension) {
        return dimension < shape.length ? shape[dimension] : 1;
    }

    private boolean exceeds(int dimensions) {
        return IntStream.range(dimensions, shape.length).anyMatch(k -> shape[k] != 1);
    }

    /** Returns the number of entries of a full array, and refuses one that cannot be held. */
    int checkedSize() {
        if (exceeds(3)) {
            throw Unusable.DEEP_ARRAY.refuse(subject);
        }
        long size = (long) Matrix.checkedSize(extent(0), extent(1)) * extent(2);
        Capacity.require("a list of this length", extent(2), BYTES_PER_ITEM);
        if (size > Matrix.MOST_ENTRIES) {
            throw new InvalidInputException(subject + " is past the limit of " + Matrix.MOST_ENTRIES + " entries");
        }
        Capacity.require(subject, (double) size, BYTES_PER_ENTRY);
        return (int) size;
    }

    /** Returns a matrix or its pages, from entries that lie by columns. */
    Value full(Numbers entries) {
        if (entries.length() != checkedSize()) {
            throw Unusable.damaged();
        }
        return full(entries::get);
    }

    Value full(IntToDoubleFunction byColumns) {
        checkedSize();
        int rows = extent(0);
        List<Matrix> pages = new ArrayList<>();
        for (int page = 0; page < extent(2); page++) {
            double[] entries = new double[rows * extent(1)];
            for (int k = 0; k < entries.length; k++) {
                entries[k] = byColumns.applyAsDouble(page * entries.length + k);
                if (Double.isNaN(entries[k])) {
                    throw missing(k % rows, k / rows, extent(2) > 1 ? ", " + (page + 1) : "");
                }
            }
            pages.add(Matrix.ofColumns(rows, extent(1), entries));
        }
        return pages.size() == 1 ? pages.get(0) : new MatrixList(pages, 1, pages.size(), true);
    }

    /** Returns a sparse matrix from the rows, the columns and the values of its entries. Those in one place add up. */
    Matrix sparse(int count, IntUnaryOperator rowOf, IntUnaryOperator columnOf, IntToDoubleFunction valueOf) {
        Assembly result = new Assembly(extent(0), extent(1), count);
        for (int k = 0; k < count; k++) {
            int row = rowOf.applyAsInt(k);
            int column = columnOf.applyAsInt(k);
            double value = valueOf.applyAsDouble(k);
            if (row < 0 || row >= extent(0) || column < 0 || column >= extent(1)) {
                throw Unusable.damaged();
            }
            if (Double.isNaN(value)) {
                throw missing(row, column, "");
            }
            result.add(row, column, Scalar.of(value));
        }
        return result.finish();
    }

    /** Returns a matrix of compressed columns, or rows: where each begins, and the other index of each entry. */
    Matrix compressed(boolean byColumns, Numbers starts, Numbers indices, Numbers values) {
        int lines = extent(byColumns ? 1 : 0);
        int count = starts.whole(lines);
        if (starts.whole(0) != 0 || count > Math.min(indices.length(), values.length())) {
            throw Unusable.damaged();
        }
        Capacity.require(subject, count, BYTES_PER_ENTRY);
        int[] lineOf = new int[count];
        for (int line = 0, k = 0; k < count; line++) {
            line = starts.endOfRun(line);
            int end = starts.whole(line + 1);
            if (end < k || end > count || line >= lines) {
                throw Unusable.damaged();
            }
            while (k < end) {
                lineOf[k++] = line;
            }
        }
        return byColumns
                ? sparse(count, indices::whole, k -> lineOf[k], values::get)
                : sparse(count, k -> lineOf[k], indices::whole, values::get);
    }

    /** Returns the list that has this shape. */
    MatrixList list(Items source) throws IOException {
        if (exceeds(2)) {
            throw Unusable.DEEP_LIST.refuse(subject);
        }
        Capacity.require("a list of this length", (double) extent(0) * extent(1), BYTES_PER_ITEM);
        List<Matrix> items = new ArrayList<>();
        String whole = "the list " + subject;
        for (double held = 0; items.size() < extent(0) * extent(1); ) {
            String name = subject + "{" + (items.size() + 1) + "}";
            if (!(source.read(items.size(), name) instanceof Matrix item)) {
                throw Unusable.INNER_LIST.refuse(name);
            }
            items.add(item);
            held += (double) item.held();
            Capacity.require(whole, held, BYTES_PER_ENTRY);
        }
        return new MatrixList(items, extent(0), extent(1), false);
    }

    private InvalidInputException missing(int row, int column, String page) {
        return new InvalidInputException(
                subject + "(" + (row + 1) + ", " + (column + 1) + page + ") is NaN; fill in the missing value");
    }
}
