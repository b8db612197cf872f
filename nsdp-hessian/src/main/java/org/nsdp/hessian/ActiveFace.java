package org.nsdp.hessian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Cones;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.SparseSum;
import org.nsdp.spi.HessianContext;

/**
 * The semidefinite matrix M for which s'Ms measures how far a step s moves across the active constraints. An equality or
 * an active row adds (∇c's)², an active bound s_i², and a block ‖U'(DG·s)U‖², where U spans the range of its multiplier.
 */
final class ActiveFace {
    /** A constraint counts in full once its force is this share of the largest, and fades below. */
    private static final double FULL_FORCE = 1e-4;

    private static final double NEGLIGIBLE = 1e-4;
    static final double RANK_TOLERANCE = 1e-9;

    /** A constraint on more variables than this fills a sparse Hessian. A row that would is left out. */
    private static final int WIDE = 200;
    /** So is a block with at most this share of its entries in use: a full Hessian would undo its decomposition. */
    private static final double SPARSE_SHARE = 0.125;
    /** From this order on, the eigenvectors of a sparse block's multiplier cost more than the subproblem. */
    private static final int LARGE_ORDER = 150;

    private final List<Term> terms = new ArrayList<>();
    private final double[] boundActivities;
    private final int hessianEntries;
    private double @Nullable [] termFactors;

    private final List<Formed> formed = new ArrayList<>();
    private final List<Normal> normals = new ArrayList<>();
    private boolean hasSparseBlock;

    /** The term in the Lagrangian's gradient of a constraint that M leaves out. Steps along the face are orthogonal to it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Normal(int[] variables, double[] entries) {}

    /** The term of a large sparse block with few variables, as a matrix on them. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Formed(int[] variables, double[] matrix) {}

    /** One active row or block, with W = UU'. */
    private record Term(ConstraintDerivative derivative, DMatrixRMaj range, int firstRow, double activity) {}

    /** Finds the face in the scaled variables. */
    ActiveFace(HessianContext context, double[] scale, int hessianEntries) {
        this.hessianEntries = hessianEntries;
        Cones cones = context.cones();
        double[] y = context.multipliers();
        double[] z = context.boundMultipliers();
        ConstraintDerivative[] parts = ConstraintDerivative.split(context.jacobian(), cones, scale);
        double[] forces = new double[parts.length + z.length];
        double strongest = 0;
        for (int k = 0; k < forces.length; k++) {
            forces[k] = k < parts.length ? parts[k].force(y) : Math.abs(z[k - parts.length]) * scale[k - parts.length];
            strongest = Math.max(strongest, forces[k]);
        }
        for (int k = 0; k < parts.length; k++) {
            double activity = k < cones.equalities() ? 1 : activity(forces[k], strongest);
            int block = k - cones.scalarRows();
            boolean isRow = block < 0 || cones.order(block) == 1;
            if (activity > 0 && fills(parts[k]) && (isRow || isSparse(parts[k], cones, block))) {
                hasSparseBlock |= !isRow;
                normals.add(new Normal(parts[k].variables(), parts[k].reaction(y)));
            } else if (activity > 0
                    && !isRow
                    && cones.order(block) >= LARGE_ORDER
                    && isSparse(parts[k], cones, block)) {
                double[][] range = DominantRange.of(y, cones.offset(block), cones.order(block));
                formed.add(new Formed(
                        parts[k].variables(), scaledTo(activity, parts[k].gram(range, cones.offset(block)))));
            } else if (activity > 0) {
                terms.add(
                        block < 0
                                ? new Term(parts[k], CommonOps_DDRM.identity(1), k, activity)
                                : new Term(parts[k], range(cones.unpack(y, block)), cones.offset(block), activity));
            }
        }
        boundActivities = new double[z.length];
        for (int j = 0; j < z.length; j++) {
            boundActivities[j] = activity(forces[parts.length + j], strongest);
        }
    }

    private static double activity(double force, double strongest) {
        double share = force > 0 ? force / (FULL_FORCE * strongest) : 0;
        return share * share < NEGLIGIBLE ? 0 : Math.min(1, share * share);
    }

    private boolean fills(ConstraintDerivative part) {
        return part.count() > WIDE && (long) part.count() * part.count() > 4L * hessianEntries;
    }

    private static boolean isSparse(ConstraintDerivative part, Cones cones, int block) {
        return part.rowsInUse(cones.offset(block)) <= SPARSE_SHARE * Cones.packedSize(cones.order(block));
    }

    /** Returns whether M leaves out a large sparse block. */
    boolean hasSparseBlock() {
        return hasSparseBlock;
    }

    List<Normal> normals() {
        return normals;
    }

    /** Returns W as the root of Y. Y itself hides weak directions, and a projector trusts noise. */
    private static DMatrixRMaj range(DMatrixRMaj multiplier) {
        SymmetricEigen eigen = SymmetricEigen.of(multiplier);
        double largest = eigen.values()[multiplier.numRows - 1];
        return eigen.map(value -> value > RANK_TOLERANCE * Math.abs(largest) ? Math.sqrt(value / largest) : 0);
    }

    /** Returns whether M is large, nearly full, and much fuller than the Hessian. */
    boolean isCostly() {
        for (Term term : terms) {
            if (fills(term.derivative()) && 2 * term.derivative().count() > boundActivities.length) {
                return true;
            }
        }
        return false;
    }

    /** Returns M, with largest entry 1 unless nothing is active. */
    DMatrixSparseCSC matrix() {
        SparseSum sum = new SparseSum(boundActivities.length, boundActivities.length);
        formed.forEach(term -> sum.add(term.variables(), term.matrix()));
        for (Term term : terms) {
            ConstraintDerivative part = term.derivative();
            if (part.count() > WIDE) {
                ProblemTooLargeException.requireMemory(
                        "the curvature of a constraint on " + part.count() + " variables",
                        100.0 * part.count() * part.count());
            }
            sum.add(part.variables(), scaledTo(term.activity(), part.gram(term.range(), term.firstRow())));
        }
        for (int j = 0; j < boundActivities.length; j++) {
            if (boundActivities[j] > 0) {
                sum.add(j, j, boundActivities[j]);
            }
        }
        DMatrixSparseCSC curvature = sum.sum();
        Sparse.normalize(curvature);
        return curvature;
    }

    /** Returns Mv without forming M, whose largest entry is then of the order of 1. */
    double[] times(double[] v) {
        if (termFactors == null) {
            termFactors = terms.stream().mapToDouble(ActiveFace::factor).toArray();
        }
        double[] product = new double[v.length];
        Arrays.setAll(product, j -> boundActivities[j] * v[j]);
        for (int k = 0; k < termFactors.length; k++) {
            Term term = terms.get(k);
            term.derivative().addGramProduct(termFactors[k], term.range(), term.firstRow(), v, product);
        }
        for (Formed term : formed) {
            int[] variables = term.variables();
            for (int k = 0; k < term.matrix().length; k++) {
                product[variables[k / variables.length]] += term.matrix()[k] * v[variables[k % variables.length]];
            }
        }
        return product;
    }

    private static double factor(Term term) {
        double largest = term.derivative().largestInGram(term.range(), term.firstRow());
        return largest > 0 ? term.activity() / largest : 0;
    }

    private static double[] scaledTo(double size, double[] matrix) {
        double largest = 0;
        for (double entry : matrix) {
            largest = Math.max(largest, entry);
        }
        for (int k = 0; largest > 0 && k < matrix.length; k++) {
            matrix[k] = matrix[k] / largest * size;
        }
        return matrix;
    }
}
