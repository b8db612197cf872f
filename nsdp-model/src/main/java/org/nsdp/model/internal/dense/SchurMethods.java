package org.nsdp.model.internal.dense;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.internal.Text;
import org.nsdp.linalg.Dense;

/** What is found by substitution in the triangle of a Schur form. */
public final class SchurMethods {
    /** Rounding splits a triple eigenvalue by about ∛ε of the matrix's size. A real part is no answer beyond that. */
    private static final double WIDEST_SPLIT = 1e-4;
    /** The square of a root may miss by this share of the matrix. That of a complex root's real part misses by more. */
    private static final double ROOT_RESIDUAL = 1e-10;

    private SchurMethods() {}

    /** Returns the eigenvalues in no order, and refuses any that is not real to rounding. */
    public static double[] realEigenvalues(DMatrixRMaj a) {
        Schur schur = new Schur(a, false);
        double widest = WIDEST_SPLIT * CommonOps_DDRM.elementMaxAbs(schur.balance.balanced);
        double[] values = new double[schur.order];
        for (int k = 0; k < values.length; k++) {
            Complex value = schur.eigenvalue(k);
            values[k] = value.re();
            // Rounding has moved a real eigenvalue only if it could as well have left it anywhere on the way.
            boolean real = Math.abs(value.im()) <= schur.noise
                    || (Math.abs(value.im()) <= widest
                            && isEigenvalueToRounding(schur, new Complex(value.re(), value.im() / 2))
                            && isEigenvalueToRounding(schur, new Complex(value.re(), 0)));
            if (!real) {
                throw new InvalidInputException(
                        "this matrix has complex eigenvalues, and a model has only real numbers");
            }
        }
        return values;
    }

    /** Estimates the norm of (T − z)⁻¹ on the core as LINPACK does, with a right side that is chosen to make it grow. */
    private static boolean isEigenvalueToRounding(Schur schur, Complex z) {
        ComplexMatrix x = ComplexMatrix.of(new DMatrixRMaj(schur.order, 1));
        for (int i = schur.balance.end - 1; i >= schur.balance.first; i--) {
            Complex known = schur.triangle.dot(i, x, 0, i + 1, schur.order);
            x.set(i, 0, known.plus(known.phase()).dividedBy(z.minus(schur.eigenvalue(i))));
            if (!(x.get(i, 0).abs() * schur.noise < 1)) {
                return true;
            }
        }
        return false;
    }

    /** Returns the principal square root, by Björck and Hammarling's recurrence, and refuses a matrix that has none. */
    public static DMatrixRMaj squareRoot(DMatrixRMaj a) {
        Schur schur = new Schur(a, true);
        int first = schur.balance.first;
        int end = schur.balance.end;
        ComplexMatrix root = ComplexMatrix.of(a.createLike());
        for (int j = 0; j < schur.order; j++) {
            Complex eigenvalue = schur.eigenvalue(j);
            double noise = j >= first && j < end ? schur.noise : 0;
            if (eigenvalue.re() < -noise && Math.abs(eigenvalue.im()) <= noise) {
                throw negative(eigenvalue.re());
            }
            root.set(j, j, eigenvalue.abs() <= noise ? Complex.ZERO : eigenvalue.sqrt());
            for (int i = j - 1; i >= 0; i--) {
                Complex known = root.dot(i, root, j, i + 1, j);
                Complex rest = schur.triangle.get(i, j).minus(known);
                Complex divisor = root.get(i, i).plus(root.get(j, j));
                if (divisor.isZero() && rest.abs() > schur.noise + ROOT_RESIDUAL * known.abs()) {
                    throw noRoot("its eigenvalue 0 has too few eigenvectors");
                }
                root.set(i, j, divisor.isZero() ? Complex.ZERO : rest.dividedBy(divisor));
            }
        }
        DMatrixRMaj real = schur.fromBases(root, schur);
        if (first < end) {
            DMatrixRMaj core = CommonOps_DDRM.extract(schur.balance.balanced, first, end, first, end);
            DMatrixRMaj coreRoot =
                    CommonOps_DDRM.extract(schur.balance.apply(real, schur.balance), first, end, first, end);
            DMatrixRMaj residual = CommonOps_DDRM.subtract(Dense.multiply(coreRoot, coreRoot), core, null);
            if (!(NormOps_DDRM.normF(residual) <= ROOT_RESIDUAL * NormOps_DDRM.normF(core))) {
                throw noRoot("to rounding, an eigenvalue is negative, or 0 with too few eigenvectors");
            }
        }
        return real;
    }

    /** Returns the refusal of the square root of a matrix with a negative eigenvalue. */
    public static InvalidInputException negative(double eigenvalue) {
        return noRoot("it has the eigenvalue " + Text.number(eigenvalue));
    }

    private static InvalidInputException noRoot(String reason) {
        return new InvalidInputException("this matrix has no real principal square root: " + reason);
    }

    /** Returns the X with A·X + X·B + C = 0, by Bartels and Stewart's method, and refuses a singular equation. */
    public static DMatrixRMaj sylvester(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
        Schur left = new Schur(a, true);
        Schur right = new Schur(b, true);
        ComplexMatrix x = left.toBases(c, right);
        for (int j = 0; j < right.order; j++) {
            // Rounding moves a multiple eigenvalue much further than it does the matrix.
            boolean singular = isEigenvalueToRounding(left, Complex.ZERO.minus(right.eigenvalue(j)));
            for (int i = left.order - 1; i >= 0; i--) {
                Complex sum = left.eigenvalue(i).plus(right.eigenvalue(j));
                if (singular || sum.abs() <= left.noise + right.noise) {
                    throw new InvalidInputException(
                            "the equation has no unique solution, since two eigenvalues add up to 0");
                }
                Complex known = x.get(i, j)
                        .plus(left.triangle.dot(i, x, j, i + 1, left.order))
                        .plus(x.dot(i, right.triangle, j, 0, j));
                x.set(i, j, Complex.ZERO.minus(known).dividedBy(sum));
            }
        }
        return left.fromBases(x, right);
    }
}
