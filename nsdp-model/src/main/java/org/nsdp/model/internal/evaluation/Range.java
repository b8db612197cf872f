package org.nsdp.model.internal.evaluation;

import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Matrix;

/** The numbers first:step:last. */
record Range(double first, double step, double last) {
    // So that 0:0.1:0.3 reaches its end.
    private static final double SLACK = 1e-10;

    double count() {
        if (!Double.isFinite(first) || !Double.isFinite(step) || !Double.isFinite(last) || step == 0) {
            throw new InvalidInputException("a range needs finite ends and a step that is not 0");
        }
        return Math.max(0, Math.floor((last - first) / step + SLACK) + 1);
    }

    Matrix toRow() {
        double[] entries = new double[Matrix.checkedSize(1, (long) count())];
        for (int k = 0; k < entries.length; k++) {
            double entry = first + k * step;
            entries[k] = step > 0 ? Math.min(entry, last) : Math.max(entry, last);
        }
        return Matrix.ofColumns(1, entries.length, entries);
    }
}
