package org.nsdp.linalg;

/** Kernels for matrices of order 3, unrolled. */
final class OrderThree {
    private OrderThree() {}

    /** Multiplies as {@link JavaKernels#multiply} does. */
    static void multiply(double[] a, int aRow, int aInner, double[] b, int bInner, int bColumn, double[] c) {
        double b00 = b[0], b01 = b[bColumn], b02 = b[2 * bColumn];
        double b10 = b[bInner], b11 = b[4], b12 = b[bInner + 2 * bColumn];
        double b20 = b[2 * bInner], b21 = b[2 * bInner + bColumn], b22 = b[8];
        for (int i = 0; i < 3; i++) {
            double a0 = a[i * aRow], a1 = a[i * aRow + aInner], a2 = a[i * aRow + 2 * aInner];
            c[3 * i] = a0 * b00 + a1 * b10 + a2 * b20;
            c[3 * i + 1] = a0 * b01 + a1 * b11 + a2 * b21;
            c[3 * i + 2] = a0 * b02 + a1 * b12 + a2 * b22;
        }
    }

    /** Solves the characteristic cubic by the trigonometric formula. A double root costs half of the digits. */
    static double leastEigenvalue(double[] a) {
        double mean = (a[0] + a[4] + a[8]) / 3;
        double d0 = a[0] - mean, d1 = a[4] - mean, d2 = a[8] - mean;
        double spread = Math.sqrt((d0 * d0 + d1 * d1 + d2 * d2 + 2 * (a[1] * a[1] + a[2] * a[2] + a[5] * a[5])) / 6);
        double cube = spread * spread * spread;
        if (cube == 0) {
            return mean - 2 * spread;
        }
        double determinant =
                d0 * (d1 * d2 - a[5] * a[5]) - a[1] * (a[1] * d2 - a[5] * a[2]) + a[2] * (a[1] * a[5] - d1 * a[2]);
        double angle = Math.acos(Math.max(-1, Math.min(1, -determinant / (2 * cube))));
        return mean - 2 * spread * Math.cos(angle / 3);
    }
}
