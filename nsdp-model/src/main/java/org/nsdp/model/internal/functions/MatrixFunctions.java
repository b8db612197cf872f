package org.nsdp.model.internal.functions;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.nsdp.api.InvalidInputException;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.model.internal.dense.Exponential;
import org.nsdp.model.internal.dense.SchurMethods;
import org.nsdp.model.internal.matrix.DiagonalBlocks;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Symmetry;
import org.nsdp.model.internal.matrix.Unsized;

/** The exponential, the square root and the Lyapunov equation of constants. */
public final class MatrixFunctions {
    /** A negative eigenvalue within this share of the largest is the rounding of a singular semidefinite matrix. */
    private static final double ROUNDING = 1e-13;

    private MatrixFunctions() {}

    /** Returns the matrix exponential. */
    public static Matrix exponential(Matrix a) {
        if (!a.isSized()) {
            return Unsized.map(a, MatrixFunctions::exponential);
        }
        return DiagonalBlocks.map(
                square("expm", a, ""), block -> result("expm", Exponential.of(block.toDense()), Symmetry.holds(block)));
    }

    /** Returns the principal square root. */
    public static Matrix squareRoot(Matrix a) {
        if (!a.isSized()) {
            return Unsized.map(a, MatrixFunctions::squareRoot);
        }
        return DiagonalBlocks.map(
                square("sqrtm", a, "; declare a symmetric S, and require S*S == X and S >> 0"), block -> {
                    boolean symmetric = Symmetry.holds(block);
                    return result(
                            "sqrtm",
                            symmetric ? rootOfSymmetric(block.toDense()) : SchurMethods.squareRoot(block.toDense()),
                            symmetric);
                });
    }

    private static DMatrixRMaj rootOfSymmetric(DMatrixRMaj a) {
        SymmetricEigen eigen = SymmetricEigen.of(a);
        double[] values = eigen.values();
        if (values[0] < -ROUNDING * values[values.length - 1]) {
            throw SchurMethods.negative(values[0]);
        }
        return eigen.map(value -> Math.sqrt(Math.max(0, value)));
    }

    /** Returns the X with A·X + X·A' + Q = 0, which is symmetric if Q is. */
    public static Matrix lyapunov(Matrix a, Matrix q) {
        Matrix dynamics = Unsized.meeting(a, q);
        Matrix constant = Unsized.meeting(q, dynamics);
        return result("lyap", solve(dynamics, Layout.transpose(dynamics), constant), Symmetry.holds(constant));
    }

    /** Returns the X with A·X + X·B + C = 0. */
    public static Matrix sylvester(Matrix a, Matrix b, Matrix c) {
        return result("lyap", solve(a, b, Unsized.meeting(c, a)), false);
    }

    private static DMatrixRMaj solve(Matrix a, Matrix b, Matrix c) {
        String advice = "; declare X, and write the equation as a constraint";
        square("lyap", a, advice);
        square("lyap", b, advice);
        requireConstant("lyap", c, advice);
        if (c.rows() != a.rows() || c.columns() != b.rows()) {
            throw new InvalidInputException("the shapes do not match: the last argument of lyap must be " + a.rows()
                    + "x" + b.rows() + ", but it is " + c.shape());
        }
        return SchurMethods.sylvester(a.toDense(), b.toDense(), c.toDense());
    }

    private static Matrix square(String function, Matrix a, String advice) {
        a.requireSquare(function);
        requireConstant(function, a, advice);
        return a;
    }

    private static void requireConstant(String function, Matrix a, String advice) {
        if (!a.isConstant()) {
            throw new InvalidInputException(
                    function + " takes only constants, and this matrix depends on a variable" + advice);
        }
        a.requireFinite();
    }

    private static Matrix result(String function, DMatrixRMaj value, boolean symmetric) {
        if (MatrixFeatures_DDRM.hasUncountable(value)) {
            throw new InvalidInputException("the entries of this " + function + " are too large for a number");
        }
        if (symmetric) {
            CommonOps_DDRM.add(0.5, value, 0.5, CommonOps_DDRM.transpose(value, null), value);
        }
        return Matrix.of(value);
    }
}
