package org.nsdp.model.internal.matrix;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Numbers of rows and columns, found from which of them are equal and what they add up to. */
final class Extents {
    /** For each extent, one that equals it. The last of such a chain has the value. */
    private int[] equal = {};

    private int[] values = {};
    private int count;
    private int changes;

    /** Returns the number of a new extent, whose value is open. */
    int add() {
        if (count == equal.length) {
            equal = Arrays.copyOf(equal, 2 * count + 8);
            values = Arrays.copyOf(values, equal.length);
        }
        equal[count] = count;
        values[count] = Unsized.OPEN;
        return count++;
    }

    int[] add(int more) {
        int[] added = new int[more];
        Arrays.setAll(added, k -> add());
        return added;
    }

    private int root(int extent) {
        int root = extent;
        while (equal[root] != root) {
            equal[root] = equal[equal[root]];
            root = equal[root];
        }
        return root;
    }

    int get(int extent) {
        return values[root(extent)];
    }

    boolean areKnown() {
        return IntStream.range(0, count).allMatch(extent -> get(extent) != Unsized.OPEN);
    }

    /** Returns how many values have been found. */
    int changes() {
        return changes;
    }

    /** Gives an extent a value, and returns false if it has another. */
    boolean set(int extent, int value) {
        if (get(extent) == Unsized.OPEN && value != Unsized.OPEN) {
            values[root(extent)] = value;
            changes++;
        }
        return value == Unsized.OPEN || get(extent) == value;
    }

    /** Makes two extents one, and returns false if their values differ. */
    boolean equate(int a, int b) {
        boolean fits = set(a, get(b));
        equal[root(b)] = root(a);
        return fits;
    }

    /** Solves "the parts add up to the total" if it has one unknown, and returns false if it cannot hold. */
    boolean addUp(int[] parts, int total) {
        long known = 0;
        int unknown = -1;
        int times = 0;
        for (int part : parts) {
            if (get(part) != Unsized.OPEN) {
                known += get(part);
            } else if (times == 0 || root(part) == unknown) {
                unknown = root(part);
                times++;
            } else {
                return true;
            }
        }
        if (times == 0) {
            Matrix.requireShape(known, 1);
            return set(total, (int) known);
        }
        long rest = get(total) - known;
        return get(total) == Unsized.OPEN || (rest > 0 && rest % times == 0 && set(unknown, (int) (rest / times)));
    }
}
