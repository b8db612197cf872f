package org.nsdp.model.internal.arrays;

import org.nsdp.api.InvalidInputException;
import org.nsdp.api.ProblemTooLargeException;

/** Checks the sizes of arrays before they are allocated. */
public final class Capacity {
    private static final int MOST_ITEMS = 1_000_000_000;
    private static final double NEGLIGIBLE_BYTES = 1 << 20;

    private Capacity() {}

    /**
     * Refuses a number of items that cannot be held.
     *
     * @param bytesEach the memory for one item, with the copies and companions that it will have
     */
    public static void require(String what, double items, int bytesEach) {
        if (items > MOST_ITEMS) {
            throw new InvalidInputException(
                    what + " needs " + (long) items + " numbers in one array, and the limit is " + MOST_ITEMS);
        }
        if (items * bytesEach > NEGLIGIBLE_BYTES) {
            ProblemTooLargeException.requireMemory(what, items * bytesEach);
        }
    }

    /** Returns the next length of a full array. */
    public static int after(int length, int bytesEach) {
        int next = length + (length < 4096 ? length : length / 2) + 4;
        require("the model with its derivatives, as far as it is built,", next, bytesEach);
        return next;
    }
}
