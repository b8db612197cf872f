package org.nsdp.qsdp.ipm.internal.chordal;

import java.util.Arrays;
import org.nsdp.api.Cones;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.internal.Vectors;

/**
 * Completes the cliques' multipliers to the semidefinite Y of largest determinant (Grone and others, 1984). Its inverse is
 * W'W for a triangular W on the chordal pattern, and each clique gives the rows of its own nodes. Every column of Y then
 * takes two sparse solves.
 *
 * <p>Cliques agree on their separators only to within the dual residual. Each entry is taken from its owner, and
 * the diagonal is raised where a clique would then be indefinite.
 */
final class Completion {
    /** The share of each diagonal entry that is added to keep the cliques' factors above rounding. */
    private static final double RIDGE = 8 * Vectors.EPSILON;
    /** Stands in for a diagonal entry of zero. */
    private static final double TINY = 1e-100;
    /** The factor between one trial of a shift and the next. */
    private static final double GROWTH = 4;
    /** The columns of Y that are solved for together. They should fit in the cache. */
    private static final int STRIP = 128;

    private final SplitBlock block;
    private final CliqueTree tree;
    private final int order;
    private final DenseKernels kernels;
    private final double[] shifts;
    /** Each node's row of W, by the members of its clique from the last down to itself. */
    private final double[][] factor;
    /** The members of each node's clique. */
    private final int[][] members;

    private final double[] square;
    private final double[] inverse;
    private final double[][] strip;
    /** Whether each row of the strip may hold anything but zeros. */
    private final boolean[] reached;

    Completion(SplitBlock block, DenseKernels kernels) {
        this.block = block;
        this.kernels = kernels;
        tree = block.tree;
        order = tree.index.length;
        shifts = new double[order];
        factor = new double[order][];
        members = new int[order][];
        int widest = tree.largestOrder();
        for (int clique = 0; clique < tree.size(); clique++) {
            for (int k = 0; k < tree.own[clique]; k++) {
                factor[tree.members[clique][k]] = new double[tree.order(clique) - k];
                members[tree.members[clique][k]] = tree.members[clique];
            }
        }
        square = new double[widest * widest];
        inverse = new double[widest * widest];
        strip = new double[order][Math.min(order, STRIP)];
        reached = new boolean[order];
    }

    /** Writes the packed Y to the caller's multipliers, from those of the split problem. */
    void complete(double[] split, double[] multipliers) {
        for (int node = 0; node < order; node++) {
            shifts[node] = RIDGE * Math.abs(split[block.row(node, node)]) + TINY;
        }
        for (int clique = 0; clique < tree.size(); clique++) {
            shiftUntilDefinite(clique, split);
        }
        // With twice the least shifts, no clique is nearly singular.
        Vectors.set(2, shifts, shifts);
        for (int clique = 0; clique < tree.size(); clique++) {
            shiftUntilDefinite(clique, split);
            takeRows(clique);
        }
        for (int first = 0; first < order; first += STRIP) {
            int count = Math.min(STRIP, order - first);
            solveStrip(first, count);
            writeStrip(first, count, multipliers);
        }
    }

    private void shiftUntilDefinite(int clique, double[] split) {
        double shift = TINY;
        for (int node : tree.members[clique]) {
            shift = Math.max(shift, RIDGE * split[block.row(node, node)] * block.units[node]);
        }
        while (!factorClique(clique, split) && shift < Double.POSITIVE_INFINITY) {
            shift *= GROWTH;
            for (int node : tree.members[clique]) {
                shifts[node] = Math.max(shifts[node], shift / block.units[node]);
            }
        }
    }

    /** Factors a clique in reverse order, its separator first. */
    private boolean factorClique(int clique, double[] split) {
        int[] nodes = tree.members[clique];
        int last = nodes.length - 1;
        for (int j = 0; j <= last; j++) {
            for (int i = 0; i <= j; i++) {
                int row = i < tree.own[clique]
                        ? block.offsets[clique] + Cones.packedIndex(i, j)
                        : block.row(nodes[i], nodes[j]);
                square[(last - j) * nodes.length + last - i] =
                        i == j ? split[row] + shifts[nodes[i]] : split[row] * Vectors.ROOT_HALF;
            }
        }
        return kernels.cholesky(nodes.length, square);
    }

    private void takeRows(int clique) {
        int size = tree.order(clique);
        Arrays.fill(inverse, 0, size * size, 0);
        for (int i = 0; i < size; i++) {
            inverse[i * size + i] = 1;
        }
        kernels.solveUpperTransposed(size, square, size, inverse);
        for (int k = 0; k < tree.own[clique]; k++) {
            System.arraycopy(inverse, (size - 1 - k) * size, factor[tree.members[clique][k]], 0, size - k);
        }
    }

    private void solveStrip(int first, int count) {
        for (int node = 0; node < order; node++) {
            if (reached[node]) {
                Arrays.fill(strip[node], 0);
                reached[node] = false;
            }
        }
        for (int column = 0; column < count; column++) {
            strip[tree.node[first + column]][column] = 1;
            reached[tree.node[first + column]] = true;
        }
        for (int node = 0; node < order; node++) {
            if (reached[node]) {
                solveTransposedRow(node);
            }
        }
        for (int node = order - 1; node >= 0; node--) {
            solveRow(node);
        }
    }

    private void solveTransposedRow(int node) {
        double[] row = factor[node];
        Vectors.set(1 / row[row.length - 1], strip[node], strip[node]);
        for (int k = 0; k < row.length - 1; k++) {
            int later = members[node][members[node].length - 1 - k];
            Vectors.add(-row[k], strip[node], strip[later]);
            reached[later] = true;
        }
    }

    private void solveRow(int node) {
        double[] row = factor[node];
        int[] clique = members[node];
        int last = clique.length - 1;
        // A clique lies in one component, and the forward solve has reached that component's last node or none of it.
        reached[node] |= row.length > 1 && reached[clique[last]];
        if (!reached[node]) {
            return;
        }
        double[] target = strip[node];
        int k = 0;
        for (; k + 4 < row.length; k += 4) {
            double[] a = strip[clique[last - k]], b = strip[clique[last - k - 1]];
            double[] c = strip[clique[last - k - 2]], d = strip[clique[last - k - 3]];
            double fa = row[k], fb = row[k + 1], fc = row[k + 2], fd = row[k + 3];
            for (int column = 0; column < target.length; column++) {
                target[column] -= (fa * a[column] + fb * b[column]) + (fc * c[column] + fd * d[column]);
            }
        }
        for (; k + 1 < row.length; k++) {
            Vectors.add(-row[k], strip[clique[last - k]], target);
        }
        Vectors.set(1 / row[k], target, target);
    }

    private void writeStrip(int first, int count, double[] multipliers) {
        int[] starts = new int[count];
        Arrays.setAll(starts, column -> block.callerOffset + Cones.packedSize(first + column));
        for (int i = 0; i < first + count; i++) {
            double[] row = strip[tree.node[i]];
            for (int column = Math.max(0, i - first); reached[tree.node[i]] && column < count; column++) {
                multipliers[starts[column] + i] = i == first + column ? row[column] : Cones.OFF_DIAGONAL * row[column];
            }
        }
    }
}
