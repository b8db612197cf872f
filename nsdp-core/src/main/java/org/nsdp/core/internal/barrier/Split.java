package org.nsdp.core.internal.barrier;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Point;

/**
 * Divides the variables into nonlinear ones, and the others, in which the problem is affine once those are fixed. A
 * variable whose bounds are equal is in neither list.
 */
@SuppressWarnings("ArrayRecordComponent")
record Split(int[] nonlinear, int[] affine) {

    /** Covers the pattern of the Lagrangian's Hessian greedily, and returns nothing if that takes too many variables. */
    static Optional<Split> at(Point point, int mostNonlinear) {
        Functions functions = point.functions();
        int size = point.x().length;
        // With random multipliers no two constraints cancel each other's entries.
        double[] generic =
                new SplittableRandom(0).doubles(point.cones().rows(), 1, 2).toArray();
        DMatrixSparseCSC hessian = functions.hessian(point.x(), 1, generic);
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
            if (count == mostNonlinear) {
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

    /** Returns the split of a problem that keeps only affine functions of this one. */
    Split allAffine() {
        return new Split(
                new int[0],
                IntStream.concat(Arrays.stream(affine), Arrays.stream(nonlinear))
                        .sorted()
                        .toArray());
    }

    /** Returns the split in which the nonlinear variables are fixed. */
    Split affineOnly() {
        return new Split(new int[0], affine);
    }

    /** Returns the split with one more affine variable. */
    Split withAffine(int variable) {
        return new Split(
                nonlinear,
                IntStream.concat(Arrays.stream(affine), IntStream.of(variable)).toArray());
    }
}
