package org.nsdp.model.internal.evaluation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.MatrixList;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.syntax.Syntax;
import org.nsdp.model.internal.text.Decimals;

/** Takes parts of matrices and lists. Indices count from 1. */
final class Indexing {
    private static final int OUTSIDE = -1;

    private final Interpreter interpreter;
    private long lastIndex = OUTSIDE;
    private boolean lastIndexVaries;

    Indexing(Interpreter interpreter) {
        this.interpreter = interpreter;
    }

    /** Returns the value of {@code end}, which it has only within an index. */
    @Nullable
    Matrix end() {
        if (lastIndexVaries) {
            interpreter.scope.outermostRead = 0;
        }
        return lastIndex == OUTSIDE ? null : Matrix.of((double) lastIndex);
    }

    /** Returns A(...). */
    Matrix part(String name, Value value, List<Syntax> indices) {
        if (indices.size() == 3) {
            List<Matrix> pages = value instanceof MatrixList list ? list.items() : List.of((Matrix) value);
            Matrix page = pages.get(one(name, indices.get(2), pages.size(), "matrix"));
            return partOfItem(name, page, indices.subList(0, 2));
        }
        if (!(value instanceof Matrix matrix)) {
            throw new InvalidInputException(
                    name + " is a list; one of its matrices is " + name + "{i} or " + name + "(:, :, i)");
        }
        if (indices.size() == 2) {
            return Layout.select(
                    matrix,
                    lines(name, matrix, "row", indices.get(0), matrix.rows()),
                    lines(name, matrix, "column", indices.get(1), matrix.columns()));
        }
        if (indices.size() != 1) {
            throw new InvalidInputException(name + " takes one or two indices, not " + indices.size());
        }
        // As in MATLAB: A(:) is a column, part of a vector lies as the vector does, and the rest as the index does.
        if (indices.get(0).kind == Syntax.Kind.WHOLE) {
            return Layout.column(matrix);
        }
        Matrix index = values(indices.get(0), matrix.size());
        long[] places = places(name, matrix, "entry", index, matrix.size());
        if (matrix.isVector() && !matrix.isScalar() && index.isVector()) {
            boolean column = matrix.columns() == 1;
            return Layout.pick(matrix, places, column ? places.length : 1, column ? 1 : places.length);
        }
        return Layout.pick(matrix, places, index.rows(), index.columns());
    }

    /** Returns a part of one of a list's matrices, whose size may differ from one turn of a loop to the next. */
    Matrix partOfItem(String name, Matrix item, List<Syntax> indices) {
        boolean outer = lastIndexVaries;
        lastIndexVaries = true;
        Matrix part = part(name, item, indices);
        lastIndexVaries = outer;
        return part;
    }

    /** Returns A{...}. */
    Matrix item(String name, Value value, List<Syntax> indices) {
        if (!(value instanceof MatrixList list)) {
            throw new InvalidInputException(name + " is a matrix and not a list, so its indices stand in parentheses;"
                    + " a three-way array with one page is such a matrix, and " + name + "(:, :, i) takes either");
        }
        if (indices.size() == 2) {
            int row = one(name, indices.get(0), list.rows(), "row");
            return list.items().get(one(name, indices.get(1), list.columns(), "column") * list.rows() + row);
        }
        if (indices.size() != 1) {
            throw new InvalidInputException("the list " + name + " takes one or two indices, not " + indices.size());
        }
        return list.items().get(one(name, indices.get(0), list.items().size(), "matrix"));
    }

    private int one(String name, Syntax index, int extent, String what) {
        if (index.kind == Syntax.Kind.WHOLE) {
            throw new InvalidInputException(
                    "a list gives one matrix at a time; loop over them with for i in 1:numel(" + name + ")");
        }
        double value = Numbers.number(values(index, extent), "the index of a list");
        if (Numbers.index(value, extent) < 0) {
            throw new InvalidInputException(
                    name + " has no " + what + " " + Decimals.show(value) + "; they count from 1 to " + extent);
        }
        return (int) value - 1;
    }

    private int @Nullable [] lines(String name, Matrix matrix, String what, Syntax index, int extent) {
        if (index.kind == Syntax.Kind.WHOLE) {
            return null;
        }
        long[] places = places(name, matrix, what, values(index, extent), extent);
        int[] lines = new int[places.length];
        for (int k = 0; k < lines.length; k++) {
            lines[k] = (int) places[k];
        }
        return lines;
    }

    private Matrix values(Syntax index, long extent) {
        long outer = lastIndex;
        lastIndex = extent;
        Matrix values = interpreter.operand(index);
        lastIndex = outer;
        return values;
    }

    private static long[] places(String name, Matrix matrix, String what, Matrix index, long extent) {
        Numbers.requireConstant(index, "an index");
        long[] places = new long[index.fullSize()];
        for (int k = 0; k < places.length; k++) {
            double value = index.number(k);
            places[k] = Numbers.index(value, extent);
            if (places[k] < 0) {
                throw new InvalidInputException(name + " is " + matrix.shape() + " and has no " + what + " "
                        + Decimals.show(value) + (value < 1 ? "; indices count from 1" : ""));
            }
        }
        return places;
    }
}
