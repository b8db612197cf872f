package org.nsdp.qsdp.ipm.internal.schur;

import java.util.Arrays;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.qsdp.ipm.internal.problem.Layout;

/** One thread's workspace for the Schur complement. It holds U A V = P'Q for one coefficient at a time. */
final class SchurWorker {
    private final DenseKernels kernels;
    double[] p = new double[0];
    double[] q = new double[0];
    /** The product, on the block's entries. */
    double[] packed = new double[0];

    /** Four such products, entry by entry. */
    double[] batch = new double[0];

    private double[] square = new double[0];

    SchurWorker(DenseKernels kernels) {
        this.kernels = kernels;
    }

    /** Sets P and Q, which have a row for each term. */
    void expand(Coefficient a, int order, double[] u, double[] v) {
        int terms = a.terms();
        if (p.length < terms * order) {
            p = new double[terms * order];
            q = new double[terms * order];
        }
        if (a.rankOne != 0) {
            combine(a, 0, a.rankOne, order, u, p, 0);
            combine(a, 0, 1, order, v, q, 0);
            return;
        }
        boolean dense = !a.crossed && order > 8 && 4L * a.values.length > (long) terms * order;
        for (int line = 0; line < a.lines.length; line++) {
            System.arraycopy(u, a.lines[line] * order, p, line * order, order);
            if (!dense) {
                combine(a, line, 1, order, v, q, line * order);
            }
            if (a.crossed) {
                int twin = (a.lines.length + line) * order;
                combine(a, line, 1, order, u, p, twin);
                System.arraycopy(v, a.lines[line] * order, q, twin, order);
            }
        }
        if (dense) {
            combineDensely(a, order, v);
        }
    }

    /** Writes weight · a'M for a line's vector a. */
    private static void combine(Coefficient a, int line, double weight, int order, double[] m, double[] out, int at) {
        int k = a.starts[line];
        int end = a.starts[line + 1];
        double first = weight * a.values[k];
        for (int j = 0, row = a.indices[k++] * order; j < order; j++) {
            out[at + j] = first * m[row + j];
        }
        for (; k + 3 < end; k += 4) {
            int r0 = a.indices[k] * order;
            int r1 = a.indices[k + 1] * order;
            int r2 = a.indices[k + 2] * order;
            int r3 = a.indices[k + 3] * order;
            double f0 = weight * a.values[k];
            double f1 = weight * a.values[k + 1];
            double f2 = weight * a.values[k + 2];
            double f3 = weight * a.values[k + 3];
            for (int j = 0; j < order; j++) {
                out[at + j] += (f0 * m[r0 + j] + f1 * m[r1 + j]) + (f2 * m[r2 + j] + f3 * m[r3 + j]);
            }
        }
        for (; k < end; k++) {
            int row = a.indices[k] * order;
            double factor = weight * a.values[k];
            for (int j = 0; j < order; j++) {
                out[at + j] += factor * m[row + j];
            }
        }
    }

    private void combineDensely(Coefficient a, int order, double[] v) {
        reserveSquare(order);
        Arrays.fill(square, 0, a.lines.length * order, 0);
        for (int line = 0; line < a.lines.length; line++) {
            for (int k = a.starts[line]; k < a.starts[line + 1]; k++) {
                square[line * order + a.indices[k]] = a.values[k];
            }
        }
        kernels.multiply(a.lines.length, order, order, square, v, q);
    }

    private void reserveSquare(int order) {
        if (square.length < order * order) {
            square = new double[order * order];
        }
    }

    /** Sets {@link #packed} to (P'Q + Q'P) on the block's entries: by a dense product, or entry by entry. */
    void evaluate(Layout.Shape shape, int terms, boolean densely) {
        int order = shape.order;
        int[] is = shape.i;
        int[] js = shape.j;
        if (packed.length < is.length) {
            packed = new double[is.length];
        }
        if (densely) {
            reserveSquare(order);
            kernels.multiplyTransposedLeft(order, order, terms, p, q, square);
            for (int e = 0; e < is.length; e++) {
                packed[e] = square[is[e] * order + js[e]] + square[js[e] * order + is[e]];
            }
            return;
        }
        Arrays.fill(packed, 0, is.length, 0);
        int term = 0;
        for (; term + 1 < terms; term += 2) {
            for (int e = 0, at = term * order; e < is.length; e++) {
                packed[e] += twoTerms(at + is[e], at + js[e], order);
            }
        }
        for (int e = 0, at = term * order; term < terms && e < is.length; e++) {
            packed[e] += oneTerm(at + is[e], at + js[e]);
        }
    }

    /** Copies the product to its place among four. */
    void keepInBatch(int place, int entries) {
        if (batch.length < 4 * entries) {
            batch = new double[4 * entries];
        }
        for (int e = 0; e < entries; e++) {
            batch[4 * e + place] = packed[e];
        }
    }

    double oneTerm(int i, int j) {
        return p[i] * q[j] + p[j] * q[i];
    }

    double twoTerms(int i, int j, int order) {
        return oneTerm(i, j) + oneTerm(i + order, j + order);
    }

    /** Returns entry (i, j) of P'Q + Q'P. */
    double entry(int i, int j, int terms, int order) {
        if (terms <= 2) {
            return terms == 1 ? oneTerm(i, j) : twoTerms(i, j, order);
        }
        double sum = 0;
        for (int at = 0; at < terms * order; at += order) {
            sum += oneTerm(at + i, at + j);
        }
        return sum;
    }

    /** Returns the inner product of P'Q with a coefficient of rank one, without the cancellation of a sum over entries. */
    double againstRankOne(Coefficient a, int terms, int order) {
        double sum = 0;
        for (int at = 0; at < terms * order; at += order) {
            double left = 0;
            double right = 0;
            for (int k = 0; k < a.starts[1]; k++) {
                left += a.values[k] * p[at + a.indices[k]];
                right += a.values[k] * q[at + a.indices[k]];
            }
            sum += left * right;
        }
        return a.rankOne * sum;
    }
}
