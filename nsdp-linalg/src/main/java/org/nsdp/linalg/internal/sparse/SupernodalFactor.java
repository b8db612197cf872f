package org.nsdp.linalg.internal.sparse;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.internal.Cancellation;

/**
 * Computes LD a supernode at a time, and subtracts each one's outer product from the columns after it. Every column is
 * an array of its own, indexed like its supernode's members: the JIT vectorises a loop only if all its arrays share
 * the index.
 */
public final class SupernodalFactor implements NumericFactor {
    /** A wider supernode would scatter less often, but its columns would leave the cache. */
    private static final int WIDEST = 64;

    /** A supernode's update is worth packing for a matrix product from this width and these rows on. */
    private static final int PRODUCT_WIDTH = 16;

    private static final int PRODUCT_ROWS = 128;

    private final @Nullable Products products;
    private double[] panel = new double[0];
    private double[] strip = new double[0];
    private double[] update = new double[0];

    private final Elimination symbolic;
    private final Elimination.Supernodes nodes;
    private final double[][] columns;
    // The matrix's entries by the columns of L: where each is in the caller's values, and its place in the column.
    private final int[] starts;
    private final int[] sources;
    private final int[] places;

    private final double[] inversePivots;
    private final double[] work;
    private final int[] targets;
    private final boolean[] loaded;

    /** Sets C = AB' for row-major matrices, where A is rows by inner and B is columns by inner. */
    @FunctionalInterface
    public interface Products {
        void multiply(int rows, int columns, int inner, double[] a, double[] b, double[] c);
    }

    /** The products serve the large supernodes, if they are given. */
    public SupernodalFactor(Elimination symbolic, @Nullable Products products) {
        this.products = products;
        this.symbolic = symbolic;
        nodes = symbolic.supernodes(WIDEST);
        int size = symbolic.size;
        columns = new double[size][];
        Arrays.setAll(columns, j -> new double[nodes.members()[nodes.of()[j]].length]);
        inversePivots = new double[size];
        work = new double[size];
        targets = new int[size];
        loaded = new boolean[nodes.count()];
        places = new int[symbolic.starts[size]];
        sources = new int[places.length];
        starts = new int[size + 1];
        for (int k = 0; k < places.length; k++) {
            starts[symbolic.rows[k] + 1]++;
        }
        for (int j = 0; j < size; j++) {
            starts[j + 1] += starts[j];
        }
        int[] free = starts.clone();
        int[] reached = new int[nodes.count()];
        for (int j = 0; j < size; j++) {
            for (int k = symbolic.starts[j]; k < symbolic.starts[j + 1]; k++) {
                int node = nodes.of()[symbolic.rows[k]];
                while (nodes.members()[node][reached[node]] < j) {
                    reached[node]++;
                }
                int slot = free[symbolic.rows[k]]++;
                places[slot] = reached[node];
                sources[slot] = symbolic.sources[k];
            }
        }
    }

    @Override
    public boolean factor(double[] values, PivotRule rule) {
        Arrays.fill(loaded, false);
        for (int node = 0; node < nodes.count(); node++) {
            int first = nodes.first()[node];
            load(node, values);
            for (int own = 0; own < nodes.width(node); own++) {
                double[] column = columns[first + own];
                subtractColumns(first, first + own, own, column);
                double pivot = rule.accept(symbolic.order[first + own], column[own]);
                if (Double.isNaN(pivot)) {
                    return false;
                }
                inversePivots[first + own] = 1 / pivot;
            }
            updateAncestors(node, values);
        }
        return true;
    }

    /** A supernode takes its entries when it is first needed, so that they are still in the cache when it is factored. */
    private void load(int node, double[] values) {
        for (int j = nodes.first()[node]; !loaded[node] && j < nodes.first()[node + 1]; j++) {
            double[] column = columns[j];
            Arrays.fill(column, 0);
            for (int k = starts[j]; k < starts[j + 1]; k++) {
                column[places[k]] += values[sources[k]];
            }
        }
        loaded[node] = true;
    }

    /** Subtracts from a column of the front, from its diagonal entry down, the share of some finished columns. */
    private void subtractColumns(int from, int to, int diagonal, double[] target) {
        int j = from;
        for (; j + 3 < to; j += 4) {
            subtractFour(
                    j,
                    columns[j][diagonal] * inversePivots[j],
                    columns[j + 1][diagonal] * inversePivots[j + 1],
                    columns[j + 2][diagonal] * inversePivots[j + 2],
                    columns[j + 3][diagonal] * inversePivots[j + 3],
                    diagonal,
                    target);
        }
        for (; j < to; j++) {
            subtractOne(columns[j], columns[j][diagonal] * inversePivots[j], diagonal, target);
        }
    }

    private void subtractFour(int j, double f0, double f1, double f2, double f3, int from, double[] target) {
        double[] c0 = columns[j], c1 = columns[j + 1], c2 = columns[j + 2], c3 = columns[j + 3];
        for (int i = from; i < c0.length; i++) {
            target[i] -= (f0 * c0[i] + f1 * c1[i]) + (f2 * c2[i] + f3 * c3[i]);
        }
    }

    private static void subtractOne(double[] column, double factor, int from, double[] target) {
        for (int i = from; i < column.length; i++) {
            target[i] -= factor * column[i];
        }
    }

    private void updateAncestors(int node, double[] values) {
        int[] members = nodes.members()[node];
        int ancestor = -1;
        if (members.length > WIDEST) {
            Cancellation.check();
        }
        int width = nodes.width(node);
        Products blas = width >= PRODUCT_WIDTH && members.length - width >= PRODUCT_ROWS ? products : null;
        if (blas != null) {
            pack(node);
        }
        for (int row = width; row < members.length; row++) {
            if (nodes.of()[members[row]] != ancestor) {
                ancestor = nodes.of()[members[row]];
                load(ancestor, values);
                locate(members, row, nodes.members()[ancestor]);
            }
            double[] target = columns[members[row]];
            if (blas == null) {
                Arrays.fill(work, row, members.length, 0);
                subtractColumns(nodes.first()[node], nodes.first()[node + 1], row, work);
                for (int i = row; i < members.length; i++) {
                    target[targets[i]] += work[i];
                }
                continue;
            }
            int inStrip = (row - width) % WIDEST;
            int length = members.length - (row - inStrip);
            if (inStrip == 0) {
                multiplyStrip(blas, node, length);
            }
            for (int i = row, at = inStrip * length + members.length - 1 - row; i < members.length; i++, at--) {
                target[targets[i]] -= update[at];
            }
        }
    }

    /** Copies a supernode's rows below its own columns, the last first, so that those still to be updated are a prefix. */
    private void pack(int node) {
        int width = nodes.width(node);
        int last = nodes.members()[node].length - 1;
        if (panel.length < last * WIDEST) {
            panel = new double[last * WIDEST];
            update = new double[last * WIDEST];
            strip = new double[WIDEST * WIDEST];
        }
        for (int own = 0; own < width; own++) {
            double[] column = columns[nodes.first()[node] + own];
            for (int i = width; i <= last; i++) {
                panel[(last - i) * width + own] = column[i];
            }
        }
    }

    /** Computes the updates of the next columns, which have so many rows left. */
    private void multiplyStrip(Products blas, int node, int length) {
        int width = nodes.width(node);
        int count = Math.min(WIDEST, length);
        for (int k = 0; k < count; k++) {
            for (int own = 0; own < width; own++) {
                strip[k * width + own] =
                        panel[(length - 1 - k) * width + own] * inversePivots[nodes.first()[node] + own];
            }
        }
        blas.multiply(count, length, width, strip, panel, update);
    }

    /** Finds the place of each member, from one on, among an ancestor's. */
    private void locate(int[] members, int from, int[] among) {
        int place = 0;
        for (int i = from; i < members.length; i++, place++) {
            if (among[place] != members[i]) {
                place = Arrays.binarySearch(among, place, among.length, members[i]);
            }
            targets[i] = place;
        }
    }

    @Override
    public void solve(double[] x) {
        for (int node = 0; node < nodes.count(); node++) {
            solveForwards(node, x);
        }
        for (int node = nodes.count() - 1; node >= 0; node--) {
            solveBackwards(node, x);
        }
    }

    private void gather(int[] members, double[] x) {
        for (int i = 0; i < members.length; i++) {
            work[i] = x[members[i]];
        }
    }

    private void solveForwards(int node, double[] x) {
        int[] members = nodes.members()[node];
        int first = nodes.first()[node];
        int width = nodes.width(node);
        gather(members, x);
        int own = 0;
        for (; own + 3 < width; own += 4) {
            int j = first + own;
            double[] c0 = columns[j], c1 = columns[j + 1], c2 = columns[j + 2];
            double f0 = work[own] * inversePivots[j];
            work[own + 1] -= f0 * c0[own + 1];
            double f1 = work[own + 1] * inversePivots[j + 1];
            work[own + 2] -= f0 * c0[own + 2] + f1 * c1[own + 2];
            double f2 = work[own + 2] * inversePivots[j + 2];
            work[own + 3] -= f0 * c0[own + 3] + f1 * c1[own + 3] + f2 * c2[own + 3];
            subtractFour(j, f0, f1, f2, work[own + 3] * inversePivots[j + 3], own + 4, work);
        }
        for (; own < width; own++) {
            subtractOne(columns[first + own], work[own] * inversePivots[first + own], own + 1, work);
        }
        for (int i = 0; i < members.length; i++) {
            x[members[i]] = work[i];
        }
    }

    private void solveBackwards(int node, double[] x) {
        int[] members = nodes.members()[node];
        int first = nodes.first()[node];
        gather(members, x);
        int own = nodes.width(node) - 1;
        for (; own >= 3; own -= 4) {
            int j = first + own;
            double[] c0 = columns[j], c1 = columns[j - 1], c2 = columns[j - 2], c3 = columns[j - 3];
            double x0 = work[own], x1 = work[own - 1], x2 = work[own - 2], x3 = work[own - 3];
            for (int i = own + 1; i < members.length; i++) {
                double known = work[i];
                x0 -= c0[i] * known;
                x1 -= c1[i] * known;
                x2 -= c2[i] * known;
                x3 -= c3[i] * known;
            }
            x0 *= inversePivots[j];
            x1 = (x1 - c1[own] * x0) * inversePivots[j - 1];
            x2 = (x2 - c2[own] * x0 - c2[own - 1] * x1) * inversePivots[j - 2];
            work[own - 3] = (x3 - c3[own] * x0 - c3[own - 1] * x1 - c3[own - 2] * x2) * inversePivots[j - 3];
            work[own - 2] = x2;
            work[own - 1] = x1;
            work[own] = x0;
        }
        for (; own >= 0; own--) {
            double[] column = columns[first + own];
            double sum = work[own];
            for (int i = own + 1; i < members.length; i++) {
                sum -= column[i] * work[i];
            }
            work[own] = sum * inversePivots[first + own];
        }
        System.arraycopy(work, 0, x, first, nodes.width(node));
    }
}
