package org.nsdp.model.internal.arrays;

import java.util.Arrays;

/** A list of doubles that refuses to outgrow the heap. */
public final class DoubleList {
    private double[] items = new double[4];
    private int size;

    /** Appends an item. */
    public void add(double item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Capacity.after(size, 40));
        }
        items[size++] = item;
    }

    /** Returns an item. */
    public double get(int index) {
        return items[index];
    }

    /** Removes the last item and returns it. */
    public double pop() {
        return items[--size];
    }

    /** Returns the number of items. */
    public int size() {
        return size;
    }

    /** Removes all items. */
    public void clear() {
        size = 0;
    }

    /** Returns a copy of the items. */
    public double[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
