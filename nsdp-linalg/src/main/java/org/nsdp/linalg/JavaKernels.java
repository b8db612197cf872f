package org.nsdp.linalg;

import org.jspecify.annotations.Nullable;
import org.nsdp.linalg.internal.Cancellation;

/** The dense kernels in plain Java, on row-major arrays. They allocate nothing. */
final class JavaKernels {
    /** The diagonal entry of a dropped pivot: so large that the unknown comes out as zero. */
    static final double DROPPED = 1e100;

    private static final int LONG_PASS = 100_000;

    private JavaKernels() {}

    /** Sets C = AB, where A(i, t) is {@code a[i * aRow + t * aInner]} and B(t, j) is {@code b[t * bInner + j * bColumn]}. */
    static void multiply(
            int rows,
            int columns,
            int inner,
            double[] a,
            int aRow,
            int aInner,
            double[] b,
            int bInner,
            int bColumn,
            double[] c) {
        if (rows == 3 && columns == 3 && inner == 3) {
            OrderThree.multiply(a, aRow, aInner, b, bInner, bColumn, c);
            return;
        }
        // Tiles of 2 by 4 live in registers. At an edge they overlap or repeat, which writes equal values twice.
        for (int i = 0; i < rows; i += 2) {
            checkIfLong(columns, inner);
            int i1 = Math.min(i + 1, rows - 1);
            for (int j = 0; j < columns; j += 4) {
                int j1 = Math.min(j + 1, columns - 1);
                int j2 = Math.min(j + 2, columns - 1);
                int j3 = Math.min(j + 3, columns - 1);
                double c00 = 0, c01 = 0, c02 = 0, c03 = 0, c10 = 0, c11 = 0, c12 = 0, c13 = 0;
                int top = i * aRow;
                int bottom = i1 * aRow;
                int at = 0;
                for (int t = 0; t < inner; t++) {
                    double a0 = a[top];
                    double a1 = a[bottom];
                    double b0 = b[at + j * bColumn];
                    double b1 = b[at + j1 * bColumn];
                    double b2 = b[at + j2 * bColumn];
                    double b3 = b[at + j3 * bColumn];
                    c00 += a0 * b0;
                    c01 += a0 * b1;
                    c02 += a0 * b2;
                    c03 += a0 * b3;
                    c10 += a1 * b0;
                    c11 += a1 * b1;
                    c12 += a1 * b2;
                    c13 += a1 * b3;
                    top += aInner;
                    bottom += aInner;
                    at += bInner;
                }
                c[i * columns + j] = c00;
                c[i * columns + j1] = c01;
                c[i * columns + j2] = c02;
                c[i * columns + j3] = c03;
                c[i1 * columns + j] = c10;
                c[i1 * columns + j1] = c11;
                c[i1 * columns + j2] = c12;
                c[i1 * columns + j3] = c13;
            }
        }
    }

    /** Looks at the stop signal before a pass over so many entries that it takes much longer than looking. */
    static void checkIfLong(int rows, int columns) {
        if ((long) rows * columns > LONG_PASS) {
            Cancellation.check();
        }
    }

    /** Adds {@code sign} Σ a(t, i) a(t, j) over the first rows t of A to C(i, j), for j from i on. */
    private static void addGramRow(double sign, int rows, int order, double[] a, int i, double[] c) {
        checkIfLong(rows, order - i);
        int target = i * order;
        int t = 0;
        for (; t + 3 < rows; t += 4) {
            int r0 = t * order;
            int r1 = r0 + order;
            int r2 = r1 + order;
            int r3 = r2 + order;
            double f0 = sign * a[r0 + i];
            double f1 = sign * a[r1 + i];
            double f2 = sign * a[r2 + i];
            double f3 = sign * a[r3 + i];
            if (f0 != 0 || f1 != 0 || f2 != 0 || f3 != 0) {
                for (int j = i; j < order; j++) {
                    c[target + j] += (f0 * a[r0 + j] + f1 * a[r1 + j]) + (f2 * a[r2 + j] + f3 * a[r3 + j]);
                }
            }
        }
        for (; t < rows; t++) {
            double factor = sign * a[t * order + i];
            if (factor != 0) {
                for (int j = i; j < order; j++) {
                    c[target + j] += factor * a[t * order + j];
                }
            }
        }
    }

    static void addGram(int rows, int order, double[] a, double[] c) {
        for (int i = 0; i < order; i++) {
            addGramRow(1, rows, order, a, i, c);
        }
    }

    /** Factors A = U'U in the upper triangle. Returns the pivots dropped or, without floors, −1 at a bad pivot. */
    static int cholesky(int order, double[] a, double @Nullable [] floors) {
        int dropped = 0;
        for (int i = 0; i < order; i++) {
            addGramRow(-1, i, order, a, i, a);
            int row = i * order;
            double pivot = a[row + i];
            double root = Math.sqrt(pivot);
            if (!(pivot > (floors == null ? 0 : floors[i]) && pivot < Double.POSITIVE_INFINITY)) {
                if (floors == null) {
                    return -1;
                }
                root = DROPPED;
                dropped++;
            }
            a[row + i] = root;
            double inverse = 1 / root;
            for (int j = i + 1; j < order; j++) {
                a[row + j] *= inverse;
            }
        }
        return dropped;
    }

    /** Solves U'x = b in place. */
    static void solveTransposed(int order, double[] u, double[] x) {
        int i = 0;
        for (; i + 3 < order; i += 4) {
            int r0 = i * order;
            int r1 = r0 + order;
            int r2 = r1 + order;
            int r3 = r2 + order;
            double x0 = x[i] / u[r0 + i];
            double x1 = (x[i + 1] - x0 * u[r0 + i + 1]) / u[r1 + i + 1];
            double x2 = (x[i + 2] - x0 * u[r0 + i + 2] - x1 * u[r1 + i + 2]) / u[r2 + i + 2];
            double x3 = (x[i + 3] - x0 * u[r0 + i + 3] - x1 * u[r1 + i + 3] - x2 * u[r2 + i + 3]) / u[r3 + i + 3];
            x[i] = x0;
            x[i + 1] = x1;
            x[i + 2] = x2;
            x[i + 3] = x3;
            for (int j = i + 4; j < order; j++) {
                x[j] -= (x0 * u[r0 + j] + x1 * u[r1 + j]) + (x2 * u[r2 + j] + x3 * u[r3 + j]);
            }
        }
        for (; i < order; i++) {
            x[i] /= u[i * order + i];
            for (int j = i + 1; j < order; j++) {
                x[j] -= x[i] * u[i * order + j];
            }
        }
    }

    /** Solves Ux = b in place. */
    static void solve(int order, double[] u, double[] x) {
        int i = order - 1;
        for (; i >= 3; i -= 4) {
            int r0 = i * order;
            int r1 = r0 - order;
            int r2 = r1 - order;
            int r3 = r2 - order;
            double x0 = x[i], x1 = x[i - 1], x2 = x[i - 2], x3 = x[i - 3];
            for (int j = i + 1; j < order; j++) {
                double known = x[j];
                x0 -= u[r0 + j] * known;
                x1 -= u[r1 + j] * known;
                x2 -= u[r2 + j] * known;
                x3 -= u[r3 + j] * known;
            }
            x0 /= u[r0 + i];
            x1 = (x1 - u[r1 + i] * x0) / u[r1 + i - 1];
            x2 = (x2 - u[r2 + i] * x0 - u[r2 + i - 1] * x1) / u[r2 + i - 2];
            x[i - 3] = (x3 - u[r3 + i] * x0 - u[r3 + i - 1] * x1 - u[r3 + i - 2] * x2) / u[r3 + i - 3];
            x[i - 2] = x2;
            x[i - 1] = x1;
            x[i] = x0;
        }
        for (; i >= 0; i--) {
            double sum = x[i];
            for (int j = i + 1; j < order; j++) {
                sum -= u[i * order + j] * x[j];
            }
            x[i] = sum / u[i * order + i];
        }
    }

    /** Solves U'X = B in place. */
    static void solveTransposed(int order, double[] u, int columns, double[] b) {
        for (int i = 0; i < order; i++) {
            checkIfLong(i, columns);
            for (int t = 0; t < i; t++) {
                double factor = u[t * order + i];
                if (factor != 0) {
                    for (int j = 0; j < columns; j++) {
                        b[i * columns + j] -= factor * b[t * columns + j];
                    }
                }
            }
            double inverse = 1 / u[i * order + i];
            for (int j = 0; j < columns; j++) {
                b[i * columns + j] *= inverse;
            }
        }
    }

    /** Overwrites the identity with the upper triangle of (U'U)⁻¹. */
    static void invert(int order, double[] u, double[] identity) {
        solveTransposed(order, u, order, identity);
        // Row i of X'X needs only the rows of X = U⁻ᵀ from i on, so it can take the place of row i.
        for (int i = 0; i < order; i++) {
            int row = i * order;
            checkIfLong(order - i, order - i);
            identity[row + i] *= identity[row + i];
            for (int t = i + 1; t < order; t++) {
                double factor = identity[t * order + i];
                for (int j = i; j <= t; j++) {
                    identity[row + j] += factor * identity[t * order + j];
                }
            }
        }
    }
}
