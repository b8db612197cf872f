package org.nsdp.qsdp.ipm.internal.kkt;

import java.util.Arrays;
import org.nsdp.linalg.internal.Vectors;

/** Updates an upper triangular U by Householder reflections so that U'U gains aa' for each row a given. */
final class RowAbsorber {
    private static final int PANEL = 96;

    private final int capacity;
    /** The rows that wait, by columns. */
    private double[] panel = new double[0];

    private double[] u = new double[0];
    private int order;
    private int held;

    RowAbsorber(int capacity) {
        this.capacity = capacity;
    }

    void begin(double[] triangle, int triangleOrder) {
        if (panel.length == 0) {
            panel = new double[PANEL * capacity];
        }
        u = triangle;
        order = triangleOrder;
    }

    /** Sets an entry of the current row. The others are zero. */
    void set(int column, double value) {
        panel[column * PANEL + held] = value;
    }

    void endRow() {
        if (++held == PANEL) {
            flush();
        }
    }

    void flush() {
        for (int k = 0; k < order; k++) {
            double squares = Vectors.fastDot(panel, k * PANEL, panel, k * PANEL, held);
            if (squares > 0) {
                reflect(k, squares);
            }
            Arrays.fill(panel, k * PANEL, k * PANEL + held, 0);
        }
        held = 0;
    }

    /** Clears column k of the panel into row k of U, whose diagonal entry stays positive. */
    private void reflect(int k, double squares) {
        int v = k * PANEL;
        double pivot = u[k * order + k];
        double norm = Math.sqrt(pivot * pivot + squares);
        double head = pivot + norm;
        u[k * order + k] = norm;
        for (int j = k + 1; j < order; j++) {
            int column = j * PANEL;
            double above = u[k * order + j];
            double dot = Vectors.fastDot(panel, v, panel, column, held);
            u[k * order + j] = (pivot * above + dot) / norm;
            double factor = (above + dot / head) / norm;
            for (int i = 0; i < held; i++) {
                panel[column + i] -= factor * panel[v + i];
            }
        }
    }
}
