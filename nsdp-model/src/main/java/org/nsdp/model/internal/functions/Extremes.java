package org.nsdp.model.internal.functions;

import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Assembly;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Symmetry;
import org.nsdp.model.internal.tape.Scalar;

/** Largest and least entries and eigenvalues. The least is the negative of the largest of the negatives. */
public enum Extremes {
    MAX("max", 1),
    MIN("min", -1);

    private final String function;
    private final int sign;

    Extremes(String function, int sign) {
        this.function = function;
        this.sign = sign;
    }

    /** Returns the extreme of a vector or, as in MATLAB, the row of the extremes of a matrix's columns. */
    public Matrix of(Matrix a) {
        return a.isVector() ? ofAll(a) : along(a, true);
    }

    /** Returns the extreme of all entries. */
    public Matrix ofAll(Matrix a) {
        requireEntries(a);
        return Matrix.of(of(Envelope.Kind.LARGEST, Layout.column(a), function));
    }

    /** Returns the row of the extremes of the columns, or the column of those of the rows. */
    public Matrix along(Matrix a, boolean ofColumns) {
        if (!ofColumns) {
            return Layout.transpose(along(Layout.transpose(a), true));
        }
        requireEntries(a);
        Assembly result = Assembly.full(1, a.columns());
        for (int j = 0; j < a.columns(); j++) {
            result.add(j, ofAll(Layout.select(a, null, new int[] {j})).get(0));
        }
        return result.finish();
    }

    /** Returns the extreme of some matrices, entry by entry. A scalar spreads. */
    public Matrix ofEach(List<Matrix> matrices) {
        if (matrices.isEmpty()) {
            throw new InvalidInputException("a loop with no turn has no " + function);
        }
        Matrix shape = matrices.get(0);
        for (Matrix matrix : matrices) {
            shape = shape.commonShape("and", matrix);
        }
        Assembly result = Assembly.full(shape.rows(), shape.columns());
        for (int place = 0; place < shape.size(); place++) {
            Assembly rivals = Assembly.full(matrices.size(), 1);
            for (int k = 0; k < matrices.size(); k++) {
                rivals.add(k, matrices.get(k).get(matrices.get(k).isScalar() ? 0 : place));
            }
            result.add(place, of(Envelope.Kind.LARGEST, rivals.finish(), function));
        }
        return result.finish();
    }

    /** Returns the extreme eigenvalue of a symmetric matrix. */
    public Matrix ofEigenvalues(Matrix a) {
        String name = "lambda_" + function;
        a.requireSquare(name);
        requireEntries(a);
        Symmetry.require(a, "the argument of " + name);
        return Matrix.of(of(Envelope.Kind.EIGENVALUE, a, name));
    }

    private Scalar of(Envelope.Kind kind, Matrix a, String name) {
        return Envelope.of(kind, Entrywise.scaled(a, sign), name).times(sign);
    }

    private void requireEntries(Matrix a) {
        if (a.size() == 0) {
            throw new InvalidInputException("an empty matrix has no " + function);
        }
    }
}
