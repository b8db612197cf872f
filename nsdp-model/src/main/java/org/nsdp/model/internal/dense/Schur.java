package org.nsdp.model.internal.dense;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsdp.api.InvalidInputException;

/** The complex Schur form U·T·Uᴴ of a balanced real matrix, by the QR algorithm with Wilkinson's shift. */
final class Schur {
    static final double EPSILON = Math.ulp(1.0);

    private static final int MOST_SWEEPS_FOR_AN_EIGENVALUE = 300;
    /** Every so many sweeps without a deflation, another shift breaks the symmetry that may hold them up. */
    private static final int EXCEPTIONAL_SWEEP = 10;

    private static final double EXCEPTIONAL_SHIFT = 0.75;
    /** A bound on the backward error of the rotations, in roundings of the largest entry for each row. */
    private static final double ROUNDINGS = 4;

    final Balance balance;
    final int order;
    final ComplexMatrix triangle;

    /** How far the triangle's core may be from that of an exact decomposition. */
    final double noise;

    /** Uᴴ, with no columns if it was not asked for. */
    private final ComplexMatrix adjoint;

    Schur(DMatrixRMaj a, boolean vectors) {
        balance = new Balance(a);
        order = a.numRows;
        triangle = ComplexMatrix.of(balance.balanced.copy());
        adjoint = ComplexMatrix.of(CommonOps_DDRM.identity(order, vectors ? order : 0));
        double largest = 0;
        for (int j = balance.first; j < balance.end; j++) {
            for (int i = balance.first; i < balance.end; i++) {
                largest = Math.max(largest, Math.abs(balance.balanced.get(i, j)));
            }
            for (int i = j + 2; i < balance.end; i++) {
                eliminate(j + 1, i, j, balance.end);
            }
        }
        noise = ROUNDINGS * (balance.end - balance.first) * EPSILON * largest;
        for (int last = balance.end - 1; last > balance.first; last--) {
            deflate(last);
        }
    }

    Complex eigenvalue(int k) {
        return triangle.get(k, k);
    }

    /** Returns X in the bases of this decomposition on the left and of another on the right. */
    ComplexMatrix toBases(DMatrixRMaj x, Schur right) {
        return adjoint.times(ComplexMatrix.of(balance.apply(x, right.balance))).times(right.adjoint.adjoint());
    }

    /** Undoes that, and returns the real part. */
    DMatrixRMaj fromBases(ComplexMatrix x, Schur right) {
        return balance.undo(adjoint.adjoint().times(x).times(right.adjoint).re(), right.balance);
    }

    /** Sweeps until the entry left of the diagonal is 0 in a row. */
    private void deflate(int last) {
        for (int sweep = 1; sweep <= MOST_SWEEPS_FOR_AN_EIGENVALUE; sweep++) {
            int first = last;
            while (first > 0 && !isNegligible(first)) {
                first--;
            }
            if (first > 0) {
                triangle.set(first, first - 1, Complex.ZERO);
            }
            if (first == last) {
                return;
            }
            Complex shift = sweep % EXCEPTIONAL_SWEEP == 0
                    ? eigenvalue(last)
                            .plus(new Complex(
                                    EXCEPTIONAL_SHIFT
                                            * triangle.get(last, last - 1).abs(),
                                    0))
                    : shift(last);
            rotate(
                    first,
                    first + 1,
                    eigenvalue(first).minus(shift),
                    triangle.get(first + 1, first),
                    first,
                    Math.min(first + 2, last) + 1);
            for (int k = first + 1; k < last; k++) {
                eliminate(k, k + 1, k - 1, Math.min(k + 2, last) + 1);
            }
        }
        throw new InvalidInputException("the eigenvalues of this matrix were not found");
    }

    /** Ahues and Tisseur's test, which keeps the small eigenvalues of a graded matrix. */
    private boolean isNegligible(int row) {
        double below = triangle.get(row, row - 1).abs();
        double above = triangle.get(row - 1, row).abs();
        double lower = eigenvalue(row).abs();
        double beside = lower + eigenvalue(row - 1).abs();
        if (below < Double.MIN_NORMAL / EPSILON) {
            return true;
        }
        if (below > EPSILON * (beside > 0 ? beside : noise)) {
            return false;
        }
        double gap = eigenvalue(row).minus(eigenvalue(row - 1)).abs();
        double size = beside + above + below;
        return below * (above / size)
                <= Math.max(Double.MIN_NORMAL / EPSILON, EPSILON * Math.max(gap, EPSILON * lower) * (lower / size));
    }

    /** Returns the eigenvalue of the last 2×2 block that is nearer to its last entry. */
    private Complex shift(int last) {
        Complex half = eigenvalue(last - 1).minus(eigenvalue(last)).dividedBy(2);
        Complex coupling = triangle.get(last - 1, last)
                .sqrt()
                .times(triangle.get(last, last - 1).sqrt());
        if (coupling.isZero()) {
            return eigenvalue(last);
        }
        double size = Math.max(half.abs(), coupling.abs());
        Complex h = half.dividedBy(size);
        Complex c = coupling.dividedBy(size);
        Complex root = h.times(h).plus(c.times(c)).sqrt();
        Complex larger = h.conjugate().times(root).re() < 0 ? h.minus(root) : h.plus(root);
        return eigenvalue(last).minus(coupling.times(c.dividedBy(larger)));
    }

    /** Makes the entry of row v in a column 0, by a rotation with row u. */
    private void eliminate(int u, int v, int column, int rows) {
        rotate(u, v, triangle.get(u, column), triangle.get(v, column), column, rows);
        triangle.set(v, column, Complex.ZERO);
    }

    /** Applies the similarity by the rotation of the rows u and v that takes (f, g) to (r, 0). */
    private void rotate(int u, int v, Complex f, Complex g, int firstColumn, int rows) {
        if (g.isZero()) {
            return;
        }
        double length = Math.hypot(f.abs(), g.abs());
        double c = f.abs() / length;
        Complex s = f.phase().times(g.conjugate().dividedBy(length));
        triangle.rotateRows(u, v, firstColumn, c, s);
        triangle.rotateColumns(u, v, rows, c, s);
        adjoint.rotateRows(u, v, 0, c, s);
    }
}
