package org.nsdp.hessian;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.linalg.Definiteness;
import org.nsdp.linalg.SparseLdl;
import org.nsdp.linalg.internal.SparseMatrices;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Curvature;

/**
 * Makes H convex without adding an entry off its diagonal. H = C + E, where E has the entries that no convex matrix could
 * have: negative ones on the diagonal, and those with h_ij² > h_ii·h_jj. E gives way to τD, where D holds its absolute row
 * sums and τ makes both bend the last step alike.
 *
 * <p>In K(x) ⪰ λM(x), all of H is E, and it vanishes along the active face, where λ stands still. So τ goes to 0 with the
 * steps, and convergence stays fast.
 */
final class SparseRepair {
    /** The weight of the active constraints in the test for a saddle. */
    private static final double STIFF = 1e8;
    /** The negative curvature that this weight can tell from that across the face, with many variables. */
    private static final double SADDLE = 1e-3;

    /** Lets an entry of a matrix of rank one pass, whatever its rounding. */
    private static final double SLACK = 1 + 1e-9;

    private SparseRepair() {}

    /** Returns the pencil of C and τD. C may still be indefinite on three or more variables. */
    static Pencil split(DMatrixSparseCSC hessian, double[] step, Definiteness definiteness) {
        int order = step.length;
        double[] roots = new double[order];
        Arrays.setAll(roots, i -> Math.sqrt(Math.max(0, hessian.get(i, i))));
        double[] kept = new double[hessian.nz_length];
        double[] sums = new double[order];
        double bending = 0;
        for (int j = 0; j < order; j++) {
            for (int k = hessian.col_idx[j]; k < hessian.col_idx[j + 1]; k++) {
                int i = hessian.nz_rows[k];
                double entry = hessian.nz_values[k];
                if (i == j ? entry >= 0 : Math.abs(entry) <= SLACK * roots[i] * roots[j]) {
                    kept[k] = entry;
                } else {
                    sums[j] += Math.abs(entry);
                    bending += step[i] * entry * step[j];
                }
            }
        }
        double bound = 0;
        for (int j = 0; j < order; j++) {
            bound += sums[j] * step[j] * step[j];
        }
        Vectors.set(bound > 0 ? Math.abs(bending) / bound : 1, sums, sums);
        return new Pencil(
                SparseMatrices.withValues(hessian, kept),
                Curvature.diagonal(sums).matrix(),
                definiteness);
    }

    /**
     * Returns whether K = H + c·M + σI is definite orthogonally to the normals N that M leaves out. It is just if
     * [K N; N' −I/c] has one negative eigenvalue for each of them.
     */
    static boolean isConvexAlong(ActiveFace face, Pencil pencil) {
        DMatrixSparseCSC bordered = pencil.at(STIFF, SADDLE).copy();
        int order = bordered.numCols + face.normals().size();
        bordered.col_idx = Arrays.copyOf(bordered.col_idx, order + 1);
        bordered.numRows = order;
        for (ActiveFace.Normal normal : face.normals()) {
            int count = normal.variables().length;
            double unit = Math.max(Double.MIN_NORMAL, Vectors.maxAbs(normal.entries()));
            bordered.growMaxLength(bordered.nz_length + count + 1, true);
            for (int k = 0; k <= count; k++) {
                bordered.nz_rows[bordered.nz_length] = k < count ? normal.variables()[k] : bordered.numCols;
                bordered.nz_values[bordered.nz_length++] = k < count ? normal.entries()[k] / unit : -1 / STIFF;
            }
            bordered.col_idx[++bordered.numCols] = bordered.nz_length;
        }
        return SparseLdl.analyse(bordered).factorIndefinite(bordered.nz_values)
                == face.normals().size();
    }
}
