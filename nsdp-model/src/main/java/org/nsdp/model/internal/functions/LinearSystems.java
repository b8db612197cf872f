package org.nsdp.model.internal.functions;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Algebra;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Inverses;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;

/** The left division of matrices. */
public final class LinearSystems {
    /** A column is dependent if no more than this share of its length lies outside the span of those before it. */
    private static final double DEPENDENT = 1e-14;

    private LinearSystems() {}

    /** Returns the solution X of A·X = B, by least squares if A has more rows than columns. */
    public static Matrix solve(Matrix a, Matrix b) {
        if (a.isScalar()) {
            return Entrywise.dividedBy(b, a);
        }
        if (!a.isSized() || (!b.isSized() && a.rows() == a.columns())) {
            return Algebra.times(Inverses.inverse(a), b);
        }
        if (a.rows() != b.rows()) {
            throw new InvalidInputException("the shapes do not match: " + a.shape() + " \\ " + b.shape());
        }
        if (a.rows() < a.columns()) {
            throw new InvalidInputException(
                    "a " + a.shape() + " system has many solutions; that of least norm is A'*((A*A')\\b)");
        }
        if (a.rows() == a.columns()) {
            return a.isConstant() && b.isConstant() ? ofSquareConstants(a, b) : Algebra.times(Inverses.inverse(a), b);
        }
        if (a.isConstant() && a.size() > 0) {
            return byQr(a, b);
        }
        Matrix transpose = Layout.transpose(a);
        return Algebra.times(Inverses.inverse(Algebra.times(transpose, a)), Algebra.times(transpose, b));
    }

    /** One step of refinement makes the product with the inverse as accurate as a solve with the factors. */
    private static Matrix ofSquareConstants(Matrix a, Matrix b) {
        Matrix inverse = Inverses.inverse(a);
        Matrix x = Algebra.times(inverse, b);
        return Entrywise.plus(x, Algebra.times(inverse, Entrywise.minus(b, Algebra.times(a, x))));
    }

    private static Matrix byQr(Matrix a, Matrix b) {
        DMatrixRMaj dense = a.requireFinite().toDense();
        QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(a.rows(), a.columns());
        if (!qr.decompose(dense)) {
            throw dependent();
        }
        Matrix r = Matrix.of(qr.getR(null, true));
        for (int j = 0; j < a.columns(); j++) {
            double length = Norms.ofOrder(Layout.select(r, null, new int[] {j}), 2);
            if (!(Math.abs(r.get(j, j).coefficient()) > DEPENDENT * length)) {
                throw dependent();
            }
        }
        Matrix projection = Algebra.times(Layout.transpose(Matrix.of(qr.getQ(null, true))), b);
        return Algebra.times(Inverses.inverse(r), projection);
    }

    private static InvalidInputException dependent() {
        return new InvalidInputException("the columns of the matrix are dependent, so the system has many solutions");
    }
}
