package org.nsdp.core.internal.problem;

import org.nsdp.api.Cones;

/** Scales the rows and columns of a packed block alike, which keeps the signs of its eigenvalues. */
public final class Congruence {
    private Congruence() {}

    /** Returns D·G·D, packed on its own, for the block G at an offset and the diagonal D. */
    public static double[] of(double[] values, int offset, double[] diagonal) {
        double[] scaled = new double[Cones.packedSize(diagonal.length)];
        for (int j = 0, place = 0; j < diagonal.length; j++) {
            for (int i = 0; i <= j; i++, place++) {
                scaled[place] = diagonal[i] * values[offset + place] * diagonal[j];
            }
        }
        return scaled;
    }

    /**
     * Returns |v| for each scalar row, and √|V_ii·V_jj| for each entry of a block. No entry of a semidefinite block is
     * larger, and the result follows any change of the block's units.
     */
    public static double[] envelope(Cones cones, double[] values) {
        double[] envelope = new double[values.length];
        for (int row = 0; row < cones.scalarRows(); row++) {
            envelope[row] = Math.abs(values[row]);
        }
        for (int block = 0; block < cones.blocks(); block++) {
            double[] roots = new double[cones.order(block)];
            for (int j = 0, row = cones.offset(block); j < roots.length; j++) {
                roots[j] = Math.sqrt(Math.abs(values[row + j]));
                for (int i = 0; i <= j; i++) {
                    envelope[row++] = roots[i] * roots[j];
                }
            }
        }
        return envelope;
    }
}
