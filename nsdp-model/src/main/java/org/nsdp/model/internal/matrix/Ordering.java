package org.nsdp.model.internal.matrix;

/** Sorts by keys in linear time, and keeps the order of equal keys. */
final class Ordering {
    private static final int FEW = 16;
    private static final int MOST_BITS = 22;

    private Ordering() {}

    /** Returns the indices below a count, in the order of their keys, which lie from 0 to below a range. */
    static int[] of(long[] keys, int count, long range) {
        int[] order = new int[count];
        for (int k = 0; k < count; k++) {
            order[k] = k;
        }
        if (count <= FEW) {
            insert(keys, order);
            return order;
        }
        // A radix sort whose digits have about as many values as there are keys.
        int bits = Math.min(MOST_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(count));
        int mask = (1 << bits) - 1;
        int[] sorted = new int[count];
        for (int shift = 0; shift < Long.SIZE && (range - 1) >> shift > 0; shift += bits) {
            int[] next = new int[mask + 2];
            for (int k = 0; k < count; k++) {
                next[((int) (keys[k] >> shift) & mask) + 1]++;
            }
            for (int digit = 0; digit < mask; digit++) {
                next[digit + 1] += next[digit];
            }
            for (int k : order) {
                sorted[next[(int) (keys[k] >> shift) & mask]++] = k;
            }
            int[] spare = order;
            order = sorted;
            sorted = spare;
        }
        return order;
    }

    private static void insert(long[] keys, int[] order) {
        for (int k = 1; k < order.length; k++) {
            int gap = k;
            for (; gap > 0 && keys[order[gap - 1]] > keys[k]; gap--) {
                order[gap] = order[gap - 1];
            }
            order[gap] = k;
        }
    }
}
