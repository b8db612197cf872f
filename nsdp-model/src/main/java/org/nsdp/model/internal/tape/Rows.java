package org.nsdp.model.internal.tape;

import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.arrays.DoubleList;
import org.nsdp.model.internal.arrays.IntList;

/** A part of the constraint vector, of which only the rows that are not the constant 0 are kept. */
public final class Rows {
    final IntList places = new IntList();
    final IntList nodes = new IntList();
    final DoubleList scales = new DoubleList();
    int length;

    /** Sets a row that lies so far past the end, after all that have been set. */
    public void set(int offset, Scalar entry) {
        if (!entry.requireFinite().isZero()) {
            places.add(length + offset);
            nodes.add(entry.node());
            scales.add(entry.coefficient());
        }
    }

    /** Moves the end past the rows that have been set. */
    public void extend(int count) {
        Capacity.require("a model with this many constraints", (double) length + count, Double.BYTES);
        length += count;
    }

    /** Appends another part. */
    public void append(Rows other) {
        for (int k = 0; k < other.places.size(); k++) {
            places.add(length + other.places.get(k));
            nodes.add(other.nodes.get(k));
            scales.add(other.scales.get(k));
        }
        extend(other.length);
    }

    /** Returns the number of rows, zeros included. */
    public int length() {
        return length;
    }
}
