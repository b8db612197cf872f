package org.nsdp.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Symmetric eigenproblems in place: Householder's reduction, then QL steps with Wilkinson's shift. */
final class JavaEigen {
    private static final double EPSILON = Math.ulp(1.0) / 2;
    private static final int MOST_STEPS = 60;

    private double[] off = new double[0];
    private double[] work = new double[0];

    /** Decomposes as {@link DenseKernels#eigen} does. The entries are finite, and at most {@code largest} in size. */
    void decompose(int order, double[] a, double[] values, boolean vectors, double largest) {
        if (off.length < order) {
            off = new double[order];
            work = new double[order];
        }
        // A power of two keeps the squares below from overflowing, and rounds nothing.
        int exponent = Math.max(-1000, Math.min(1000, Math.getExponent(largest)));
        double scale = Math.abs(exponent) < 50 ? 1 : Math.scalb(1.0, -exponent);
        if (scale != 1) {
            for (int i = 0; i < order * order; i++) {
                a[i] *= scale;
            }
        }
        if (order == 2) {
            decomposeTwo(a, values);
        } else {
            tridiagonalise(order, a, values);
            if (vectors) {
                accumulate(order, a);
            }
            diagonalise(order, values, off, vectors ? a : null);
        }
        for (int i = 0; i < order && scale != 1; i++) {
            values[i] /= scale;
        }
    }

    private static void decomposeTwo(double[] a, double[] values) {
        double half = (a[3] - a[0]) / 2;
        double spread = Math.abs(half) + Math.sqrt(half * half + a[1] * a[1]);
        double tangent = spread > 0 ? a[1] / Math.max(spread, Math.abs(a[1])) : 0;
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sine = tangent * cosine;
        values[0] = Math.min(a[0], a[3]) - tangent * a[1];
        values[1] = Math.max(a[0], a[3]) + tangent * a[1];
        a[0] = half >= 0 ? cosine : -sine;
        a[1] = half >= 0 ? -sine : cosine;
        a[2] = half >= 0 ? sine : cosine;
        a[3] = half >= 0 ? cosine : sine;
    }

    /** Leaves in row k, right of the diagonal, the vector v of the reflection I − vv'. */
    private void tridiagonalise(int order, double[] a, double[] diagonal) {
        for (int k = 0; k < order; k++) {
            int row = k * order;
            diagonal[k] = a[row + k];
            double tail = 0;
            for (int j = k + 2; j < order; j++) {
                tail += a[row + j] * a[row + j];
            }
            double head = k + 1 < order ? a[row + k + 1] : 0;
            if (tail < 1e-280) {
                off[k] = head;
                Arrays.fill(a, row + k + 1, row + order, 0);
                continue;
            }
            double norm = Math.copySign(Math.sqrt(tail + head * head), head);
            off[k] = -norm;
            a[row + k + 1] += norm;
            double scale = 1 / Math.sqrt(norm * (norm + head));
            for (int j = k + 1; j < order; j++) {
                a[row + j] *= scale;
            }
            JavaKernels.checkIfLong(order - k, order - k);
            reflect(order, a, k);
        }
    }

    /** A ← A − vw' − wv' on the trailing upper triangle, with w = Av − (v'Av / 2) v. */
    private void reflect(int order, double[] a, int k) {
        int v = k * order;
        Arrays.fill(work, k + 1, order, 0);
        double curvature = 0;
        for (int i = k + 1; i < order; i++) {
            double vi = a[v + i];
            double sum = work[i] + a[i * order + i] * vi;
            for (int j = i + 1; j < order; j++) {
                sum += a[i * order + j] * a[v + j];
                work[j] += a[i * order + j] * vi;
            }
            work[i] = sum;
            curvature += sum * vi;
        }
        for (int i = k + 1; i < order; i++) {
            work[i] -= curvature / 2 * a[v + i];
        }
        for (int i = k + 1; i < order; i++) {
            double vi = a[v + i];
            double wi = work[i];
            for (int j = i; j < order; j++) {
                a[i * order + j] -= vi * work[j] + wi * a[v + j];
            }
        }
    }

    /** Replaces the reflections by their product, transposed. */
    private static void accumulate(int order, double[] a) {
        for (int k = order - 1; k >= 0; k--) {
            JavaKernels.checkIfLong(order - k, order - k);
            int v = k * order;
            for (int i = k + 1; i < order; i++) {
                double dot = 0;
                for (int j = k + 1; j < order; j++) {
                    dot += a[i * order + j] * a[v + j];
                }
                for (int j = k + 1; j < order; j++) {
                    a[i * order + j] -= dot * a[v + j];
                }
            }
            Arrays.fill(a, v, v + order, 0);
            a[v + k] = 1;
        }
    }

    /** Finds a tridiagonal matrix's eigenvalues in ascending order, and rotates the rows of {@code vectors} along. */
    static void diagonalise(int order, double[] diagonal, double[] off, double @Nullable [] vectors) {
        for (int first = 0; first < order; first++) {
            for (int step = 0; step < MOST_STEPS; step++) {
                int last = first;
                while (last + 1 < order
                        && Math.abs(off[last])
                                > EPSILON * (Math.abs(diagonal[last]) + Math.abs(diagonal[last + 1])) + 1e-130) {
                    last++;
                }
                if (last == first) {
                    break;
                }
                JavaKernels.checkIfLong(last - first, vectors == null ? 1 : order);
                chase(order, diagonal, off, vectors, first, last);
            }
        }
        sort(order, diagonal, vectors);
    }

    private static void chase(
            int order, double[] diagonal, double[] off, double @Nullable [] vectors, int first, int last) {
        double half = (diagonal[first + 1] - diagonal[first]) / 2;
        double square = off[first] * off[first];
        double shift = diagonal[first] - square / (half + Math.copySign(Math.sqrt(half * half + square), half));
        double pivot = diagonal[last] - shift;
        double sine = 1;
        double cosine = 1;
        double moved = 0;
        for (int i = last - 1; i >= first; i--) {
            double bulge = sine * off[i];
            double kept = cosine * off[i];
            double radius = Math.sqrt(bulge * bulge + pivot * pivot);
            off[i + 1] = radius;
            if (radius < 1e-150) {
                diagonal[i + 1] -= moved;
                off[i + 1] = 0;
                off[last] = 0;
                return;
            }
            sine = bulge / radius;
            cosine = pivot / radius;
            double below = diagonal[i + 1] - moved;
            double mixed = (diagonal[i] - below) * sine + 2 * cosine * kept;
            moved = sine * mixed;
            diagonal[i + 1] = below + moved;
            pivot = cosine * mixed - kept;
            if (vectors != null) {
                rotate(vectors, i * order, order, cosine, sine);
            }
        }
        diagonal[first] -= moved;
        off[first] = pivot;
        off[last] = 0;
    }

    private static void rotate(double[] rows, int upper, int length, double cosine, double sine) {
        for (int j = upper; j < upper + length; j++) {
            double above = rows[j];
            double below = rows[j + length];
            rows[j] = cosine * above - sine * below;
            rows[j + length] = sine * above + cosine * below;
        }
    }

    private static void sort(int order, double[] values, double @Nullable [] vectors) {
        for (int i = 0; i < order - 1; i++) {
            int least = i;
            for (int j = i + 1; j < order; j++) {
                least = values[j] < values[least] ? j : least;
            }
            swap(values, i, least);
            for (int j = 0; vectors != null && least != i && j < order; j++) {
                swap(vectors, i * order + j, least * order + j);
            }
        }
    }

    private static void swap(double[] array, int i, int j) {
        double held = array[i];
        array[i] = array[j];
        array[j] = held;
    }
}
