package org.nsdp.linalg.internal.sparse;

/** An array of numbers with about 31 digits, each the unevaluated sum of two doubles (Dekker, 1971). */
final class DoubleDoubles {
    private static final double SPLITTER = 0x1p27 + 1;

    final double[] high;
    final double[] low;

    /** Extends an array, which becomes the high parts. */
    DoubleDoubles(double[] high) {
        this.high = high;
        this.low = new double[high.length];
    }

    /** Returns the rounding error of a·b. Math.fma would be shorter, but crawls where the processor lacks it. */
    private static double productError(double a, double b) {
        double aHigh = SPLITTER * a - (SPLITTER * a - a);
        double bHigh = SPLITTER * b - (SPLITTER * b - b);
        double aLow = a - aHigh;
        double bLow = b - bHigh;
        return ((aHigh * bHigh - a * b) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
    }

    void set(int i, double large, double small) {
        high[i] = large + small;
        low[i] = small - (high[i] - large);
    }

    void add(int i, double large, double small) {
        double sum = high[i] + large;
        double taken = sum - high[i];
        set(i, sum, (high[i] - (sum - taken)) + (large - taken) + low[i] + small);
    }

    /** Subtracts a[j] · b[k] from entry i. */
    void subtractProduct(int i, DoubleDoubles a, int j, DoubleDoubles b, int k) {
        double x = a.high[j];
        double y = b.high[k];
        add(i, -(x * y), -(productError(x, y) + x * b.low[k] + a.low[j] * y));
    }

    /** Sets entry i to a[j] / b[k]. */
    void setQuotient(int i, DoubleDoubles a, int j, DoubleDoubles b, int k) {
        double divisor = b.high[k];
        double first = a.high[j] / divisor;
        double remainder = ((a.high[j] - first * divisor) - productError(first, divisor)) + a.low[j] - first * b.low[k];
        set(i, first, remainder / divisor);
    }
}
