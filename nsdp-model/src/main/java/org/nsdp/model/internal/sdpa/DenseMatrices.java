package org.nsdp.model.internal.sdpa;

import java.util.function.BooleanSupplier;
import org.nsdp.api.Cones;
import org.nsdp.model.internal.text.Fields;

/** The matrices of a dense SDPA file: every entry of F_0, F_1 and so on, block by block. A diagonal block is a vector. */
final class DenseMatrices {
    /** Mirrored entries may differ by the rounding of the program that computed them. */
    private static final double ROUNDING = 1e-12;

    private final Fields fields;
    private final BooleanSupplier nextLine;
    private final int[] sizes;
    private final int variables;
    private boolean more = true;

    /** Begins at the first number. A negative size is that of a diagonal block. */
    DenseMatrices(Fields fields, BooleanSupplier nextLine, int[] sizes, int variables) {
        this.fields = fields;
        this.nextLine = nextLine;
        this.sizes = sizes;
        this.variables = variables;
    }

    private double needed() {
        double each = 0;
        for (int size : sizes) {
            each += size < 0 ? -size : (double) size * size;
        }
        return each * (variables + 1);
    }

    /** Returns whether the rest of the file has just as many fields as the dense form needs, and stays in place. */
    boolean fillTheFile() {
        int position = fields.start;
        long count = 1;
        while (fields.nextField() || nextLine.getAsBoolean()) {
            count++;
        }
        fields.moveTo(position);
        return (double) count == needed();
    }

    void readInto(SdpaEntries entries, int[] offsets) {
        for (int matrix = 0; matrix <= variables; matrix++) {
            for (int block = 0; block < sizes.length; block++) {
                readBlock(entries, matrix, block, offsets[block]);
            }
        }
        if (more) {
            throw fields.error("the dense form has " + (long) needed() + " entries for these sizes, and "
                    + fields.quoted() + " is one too many; a diagonal block is written as a vector");
        }
    }

    private void readBlock(SdpaEntries entries, int matrix, int block, int offset) {
        int order = Math.abs(sizes[block]);
        boolean diagonal = sizes[block] < 0;
        double[] upper = new double[diagonal ? 0 : Cones.packedSize(order)];
        for (int i = 0; i < order; i++) {
            for (int j = diagonal ? i : 0; j < (diagonal ? i + 1 : order); j++) {
                if (!more) {
                    throw fields.error("the file is cut short: in the dense form, block " + (block + 1) + " of matrix "
                            + matrix + " lacks entries");
                }
                double value = fields.number("an entry of a dense matrix");
                int place = diagonal ? i : Cones.packedIndex(i, j);
                if (j < i && Math.abs(value - upper[place]) > ROUNDING * Math.abs(value)) {
                    throw fields.error("block " + (block + 1) + " of matrix " + matrix
                            + " is not symmetric: the mirror image of this entry is " + upper[place]);
                }
                if (j > i) {
                    upper[place] = value;
                }
                if (j >= i && value != 0) {
                    entries.add(matrix, offset + place, value, i != j, fields.start);
                }
                more = fields.nextField() || nextLine.getAsBoolean();
            }
        }
    }
}
