package org.nsdp.model.internal.functions;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.nsdp.api.InvalidInputException;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.model.internal.matrix.Algebra;
import org.nsdp.model.internal.matrix.DiagonalBlocks;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Symmetry;

/** Eigenvalues and singular values of constants. */
public final class Spectrum {
    /** Imaginary parts below this share of the largest entry are taken for the rounding of a double real eigenvalue. */
    private static final double ROUNDING = 1e-7;

    private Spectrum() {}

    /** Returns the eigenvalues in ascending order, and refuses complex ones. */
    public static Matrix eigenvalues(Matrix a) {
        a.requireSquare("eig");
        if (!a.isConstant()) {
            throw new InvalidInputException(
                    "the eigenvalues of a matrix with variables are not smooth; only the extreme"
                            + " ones have an exact smooth form, as in max(eig(X)) <= t or min(eig(X)) >= t");
        }
        boolean[] symmetric = {false};
        Symmetry.whenSymmetric(a, () -> symmetric[0] = true);
        return Matrix.ofColumns(a.rows(), 1, symmetric[0] ? ofSymmetric(a) : ofGeneral(a));
    }

    static double[] ofSymmetric(Matrix a) {
        double[] values = new double[a.rows()];
        int count = 0;
        for (int[] block : DiagonalBlocks.of(a)) {
            double[] part =
                    SymmetricEigen.eigenvalues(Layout.select(a, block, block).toDense());
            System.arraycopy(part, 0, values, count, part.length);
            count += part.length;
        }
        Arrays.sort(values);
        return values;
    }

    private static double[] ofGeneral(Matrix a) {
        DMatrixRMaj dense = a.toDense();
        double allowed = ROUNDING * CommonOps_DDRM.elementMaxAbs(dense);
        EigenDecomposition_F64<DMatrixRMaj> decomposition = DecompositionFactory_DDRM.eig(a.rows(), false, false);
        if (!decomposition.decompose(dense)) {
            throw new InvalidInputException("the eigenvalues of this matrix were not found");
        }
        double[] values = new double[a.rows()];
        for (int k = 0; k < values.length; k++) {
            values[k] = decomposition.getEigenvalue(k).real;
            if (Math.abs(decomposition.getEigenvalue(k).imaginary) > allowed) {
                throw new InvalidInputException(
                        "this matrix has complex eigenvalues, and a model has only real numbers");
            }
        }
        Arrays.sort(values);
        return values;
    }

    static double largestSingularValue(Matrix a) {
        double unit = Norms.ofOrder(a.requireFinite(), 2);
        if (unit == 0) {
            return 0;
        }
        Matrix scaled = Entrywise.dividedBy(a.rows() < a.columns() ? Layout.transpose(a) : a, Matrix.of(unit));
        double[] squares = ofSymmetric(Algebra.times(Layout.transpose(scaled), scaled));
        return unit * Math.sqrt(squares[squares.length - 1]);
    }
}
