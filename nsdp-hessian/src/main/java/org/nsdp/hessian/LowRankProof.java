package org.nsdp.hessian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.nsdp.linalg.Definiteness;
import org.nsdp.linalg.Dense;
import org.nsdp.linalg.SparseLdl;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Curvature;

/**
 * Proves that H + AA' is positive definite, for a sparse H and few columns A, without a dense factorisation. Let E pick
 * a few variables such that K = H + p·EE' is definite. Then H + AA' is definite just if I/p − E'(K + AA')⁻¹E is, and
 * Woodbury's formula gives that small matrix.
 */
final class LowRankProof {
    private static final double PIN = 1e4;

    /** With H of largest entry 1, a K that is definite by this much has solves that are accurate to the margin. */
    private static final double LEAST_EIGENVALUE = 1e-4;

    private static final double MARGIN = 1e-9;

    private LowRankProof() {}

    /** Returns true only if the sum is definite. False says nothing. */
    static boolean holds(DMatrixSparseCSC hessian, List<double[]> terms, Set<Integer> pinned) {
        int order = hessian.numCols;
        double[] pins = new double[order];
        pinned.forEach(variable -> pins[variable] = 1);
        DMatrixSparseCSC stiff = new Pencil(hessian, Curvature.diagonal(pins).matrix(), new Definiteness()).at(PIN, 0);
        SparseLdl factor = SparseLdl.analyse(stiff);
        boolean cheap = factor.flops() < 10.0 * order * order;
        if (!cheap
                || !factor.factorDefinite(stiff.nz_values, -LEAST_EIGENVALUE)
                || !factor.factorDefinite(stiff.nz_values, 0)) {
            return false;
        }
        List<double[]> units = new ArrayList<>();
        for (int variable : pinned) {
            double[] unit = new double[order];
            unit[variable] = 1;
            units.add(unit);
        }
        DMatrixRMaj inner = products(terms, factor, terms);
        CommonOps_DDRM.addEquals(inner, CommonOps_DDRM.identity(terms.size()));
        Optional<DMatrixRMaj> innerFactor = Dense.cholesky(inner);
        if (innerFactor.isEmpty()) {
            return false;
        }
        DMatrixRMaj cross = products(units, factor, terms);
        DMatrixRMaj room = products(units, factor, units);
        for (int i = 0; i < units.size(); i++) {
            double[] solved = Dense.solveCholesky(innerFactor.get(), row(cross, i));
            for (int j = 0; j < units.size(); j++) {
                room.set(
                        i,
                        j,
                        (i == j ? (1 - MARGIN) / PIN : 0) - room.get(i, j) + Vectors.fastDot(solved, row(cross, j)));
            }
        }
        return Dense.cholesky(room).isPresent();
    }

    /** Returns the matrix of l'K⁻¹r. */
    private static DMatrixRMaj products(List<double[]> left, SparseLdl factor, List<double[]> right) {
        DMatrixRMaj products = new DMatrixRMaj(left.size(), right.size());
        for (int i = 0; i < left.size(); i++) {
            double[] solved = left.get(i).clone();
            factor.solve(solved);
            for (int j = 0; j < right.size(); j++) {
                products.set(i, j, Vectors.fastDot(solved, right.get(j)));
            }
        }
        return products;
    }

    private static double[] row(DMatrixRMaj matrix, int i) {
        return Arrays.copyOfRange(matrix.data, i * matrix.numCols, (i + 1) * matrix.numCols);
    }
}
