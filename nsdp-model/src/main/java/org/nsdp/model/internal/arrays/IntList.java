package org.nsdp.model.internal.arrays;

import java.util.Arrays;

/** A list of ints that refuses to outgrow the heap. */
public final class IntList {
    private int[] items = new int[16];
    private int size;

    /** Appends an item. */
    public void add(int item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, Capacity.after(size, 32));
        }
        items[size++] = item;
    }

    /** Returns an item. */
    public int get(int index) {
        return items[index];
    }

    /** Removes the last item and returns it. */
    public int pop() {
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
    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }

    /** Sorts the items from an index on. */
    public void sortFrom(int first) {
        Arrays.sort(items, first, size);
    }
}
