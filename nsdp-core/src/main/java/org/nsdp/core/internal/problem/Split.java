package org.nsdp.core.internal.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;

/**
 * Divides the variables into nonlinear ones, and the others, in which the problem is affine once those are fixed. A
 * variable whose bounds are equal is in neither list.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Split(int[] nonlinear, int[] affine) {

    /** Each nonlinear variable costs a solve with the factor in every reduced step. */
    private static final int MOST_NONLINEAR = 200;

    /** A problem is mostly affine if at most this share of its variables is nonlinear. */
    private static final double FEW = 0.75;

    /** Below so many variables, reduced steps are cheap even where they are not needed. */
    private static final int SMALL = 100;

    /** Returns the split of a problem with a nonconvex block and few nonlinear variables, as output feedback has. */
    public static Optional<Split> ofBilinear(Point point) {
        Problem problem = point.functions().problem();
        boolean candidate = problem.hasHessian()
                && problem.constraints().stream()
                        .anyMatch(each -> each.kind() == Constraint.Kind.MATRIX && each.rows() > 1)
                && !problem.isConvex();
        if (!candidate) {
            return Optional.empty();
        }
        // With random multipliers no two constraints cancel each other's entries.
        double[] generic = new double[point.cones().rows()];
        SplittableRandom random = new SplittableRandom(0);
        Arrays.setAll(generic, row -> random.nextDouble(1, 2));
        return covering(point, point.functions().hessian(point.x(), 1, generic))
                .filter(split -> split.nonlinear.length > 0 && split.nonlinear.length <= FEW * problem.size())
                .filter(split -> problem.size() < SMALL || hasMatrixUnknown(point));
    }

    /** The narrow valleys that call for reduced steps come from a definite matrix of unknowns, which a truss has not. */
    private static boolean hasMatrixUnknown(Point point) {
        Problem problem = point.functions().problem();
        return problem.variables().stream().anyMatch(each -> each.shape() == Variable.Shape.SYMMETRIC)
                || problem.constraints().stream()
                        .anyMatch(each -> each.kind() == Constraint.Kind.MATRIX && each.rows() > 1 && each.isAffine());
    }

    /** Returns whether a Hessian has no entry among the affine variables. Callbacks leave out what is 0 at one point. */
    public boolean covers(DMatrixSparseCSC hessian) {
        for (int j : affine) {
            for (int k = hessian.col_idx[j]; k < hessian.col_idx[j + 1]; k++) {
                if (hessian.nz_values[k] != 0 && Arrays.binarySearch(affine, hessian.nz_rows[k]) >= 0) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Covers the pattern of a Hessian greedily, and returns nothing if that takes too many variables. */
    private static Optional<Split> covering(Point point, DMatrixSparseCSC hessian) {
        Functions functions = point.functions();
        int size = point.x().length;
        IntPredicate moves = i -> functions.lower()[i] < functions.upper()[i];
        int[] uncovered = new int[size];
        for (int j = 0; j < size; j++) {
            for (int k = hessian.col_idx[j]; k < hessian.col_idx[j + 1]; k++) {
                int i = hessian.nz_rows[k];
                // A diagonal entry leaves no choice.
                uncovered[j] += !moves.test(i) || !moves.test(j) ? 0 : i == j ? size : 1;
            }
        }
        boolean[] chosen = new boolean[size];
        boolean[] inAffineBlock = inAffineBlocks(point);
        for (int count = 0; ; count++) {
            int next = -1;
            for (int j = 0; j < size; j++) {
                if (uncovered[j] > 0
                        && (next < 0 || rank(j, uncovered, inAffineBlock) > rank(next, uncovered, inAffineBlock))) {
                    next = j;
                }
            }
            if (next < 0) {
                return Optional.of(new Split(
                        IntStream.range(0, size).filter(i -> chosen[i]).toArray(),
                        IntStream.range(0, size)
                                .filter(i -> !chosen[i] && moves.test(i))
                                .toArray()));
            }
            if (count == MOST_NONLINEAR) {
                return Optional.empty();
            }
            chosen[next] = true;
            uncovered[next] = 0;
            for (int k = hessian.col_idx[next]; k < hessian.col_idx[next + 1]; k++) {
                uncovered[hessian.nz_rows[k]]--;
            }
        }
    }

    /** A matrix that an affine block keeps definite is what can collapse, so it stays affine if it can. */
    private static long rank(int variable, int[] uncovered, boolean[] inAffineBlock) {
        return uncovered[variable] + (inAffineBlock[variable] ? 0 : uncovered.length - 1L);
    }

    private static boolean[] inAffineBlocks(Point point) {
        Problem problem = point.functions().problem();
        BitSet rows = new BitSet();
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            if (constraint.kind() == Constraint.Kind.MATRIX && constraint.isAffine()) {
                rows.set(problem.constraintOffset(k), problem.constraintOffset(k) + constraint.size());
            }
        }
        DMatrixSparseCSC jacobian = point.jacobian();
        boolean[] enters = new boolean[jacobian.numCols];
        for (int j = 0; j < enters.length; j++) {
            for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1] && !enters[j]; k++) {
                enters[j] = rows.get(jacobian.nz_rows[k]);
            }
        }
        return enters;
    }
}
