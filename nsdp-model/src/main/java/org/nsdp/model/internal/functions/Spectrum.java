package org.nsdp.model.internal.functions;

import java.util.Arrays;
import java.util.function.Function;
import org.nsdp.api.InvalidInputException;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.model.internal.dense.SchurMethods;
import org.nsdp.model.internal.matrix.Algebra;
import org.nsdp.model.internal.matrix.DiagonalBlocks;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Symmetry;

/** Eigenvalues and singular values of constants. */
public final class Spectrum {
    private Spectrum() {}

    /** Returns the eigenvalues in ascending order, and refuses complex ones. */
    public static Matrix eigenvalues(Matrix a) {
        a.requireSquare("eig");
        if (!a.isConstant()) {
            throw new InvalidInputException(
                    "the eigenvalues of a matrix with variables are not smooth; only the extreme"
                            + " ones have an exact smooth form, as in max(eig(X)) <= t or min(eig(X)) >= t");
        }
        return Matrix.ofColumns(a.rows(), 1, byBlocks(a.requireFinite(), Spectrum::ofBlock));
    }

    private static double[] ofBlock(Matrix a) {
        return Symmetry.holds(a) ? SymmetricEigen.eigenvalues(a.toDense()) : SchurMethods.realEigenvalues(a.toDense());
    }

    static double[] ofSymmetric(Matrix a) {
        return byBlocks(a, block -> SymmetricEigen.eigenvalues(block.toDense()));
    }

    private static double[] byBlocks(Matrix a, Function<Matrix, double[]> eigenvalues) {
        double[] values = new double[a.rows()];
        int count = 0;
        for (int[] block : DiagonalBlocks.of(a)) {
            double[] part = eigenvalues.apply(Layout.select(a, block, block));
            System.arraycopy(part, 0, values, count, part.length);
            count += part.length;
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
