package org.nsdp.model.internal.tape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Checks that matrices of expressions are symmetric at every x. Formulas such as (A·P)' and P·A' are equal without
 * being alike, so mirrored entries are compared by value at pseudo-random points, up to their rounding errors. A pair
 * is judged where both entries are defined; only if no such point turns up are the functions continued.
 */
public final class SymmetryCheck {
    private static final double TOLERANCE = 1e-11;
    private static final double TOLERANCE_OF_LARGEST = 1e-14;
    private static final int AGREEMENTS_NEEDED = 3;
    /** For each point in turn, how far and to which side it lies from the start, relative to 1 + |start|. */
    private static final double[] REACH = {1, 0.7, -30, 0.03, 3, -0.03, -0.7, 1e-4, 0.7, -3};

    private static final int POINTS_WITHIN_DOMAINS = 8;

    private record Claim(String subject, int origin, List<Scalar> entries, int order) {
        Scalar entry(int row, int column) {
            return entries.get(column * order + row);
        }
    }

    private final Tape tape;
    private final List<Claim> claims = new ArrayList<>();
    private int origin;

    SymmetryCheck(Tape tape) {
        this.tape = tape;
    }

    /** Says where in a file the matrices that follow come from. */
    public void setOrigin(int origin) {
        this.origin = origin;
    }

    /** Notes a matrix, given by columns, for {@link #verify}. */
    public void require(String subject, Scalar[] entries, int order) {
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < j; i++) {
                if (!areAlike(entries[j * order + i], entries[i * order + j])) {
                    claims.add(new Claim(subject, origin, Arrays.asList(entries), order));
                    return;
                }
            }
        }
    }

    private static boolean areAlike(Scalar a, Scalar b) {
        return a.node() == b.node() && a.coefficient() == b.coefficient();
    }

    /** Throws {@link AsymmetryException} unless all noted matrices are symmetric. */
    public void verify(double[] start) {
        byte[][] agreements = new byte[claims.size()][];
        for (int k = 0; k < agreements.length; k++) {
            agreements[k] = new byte[claims.get(k).entries.size()];
        }
        boolean settled = claims.isEmpty();
        for (int round = 0; round < REACH.length && !settled; round++) {
            boolean continued = round >= POINTS_WITHIN_DOMAINS;
            Probe probe = new Probe(tape, point(start, round), continued);
            settled = true;
            for (int k = 0; k < agreements.length; k++) {
                settled &= compare(claims.get(k), probe, agreements[k], continued ? 1 : AGREEMENTS_NEEDED);
            }
        }
        claims.clear();
    }

    private static double[] point(double[] start, int round) {
        Random random = new Random(round * 0x9E3779B97F4A7C15L);
        double[] x = new double[start.length];
        for (int i = 0; i < x.length; i++) {
            double offset = 0.1 + random.nextDouble();
            // The first point ignores the start, near which large entries may hide a small difference.
            double centre = round == 0 ? 0 : start[i];
            x[i] = centre + REACH[round] * offset * (1 + Math.abs(centre));
        }
        return x;
    }

    /** Compares the pairs that still lack agreements, and returns whether none does afterwards. */
    private static boolean compare(Claim claim, Probe probe, byte[] agreements, int needed) {
        int order = claim.order;
        double largest = 0;
        for (Scalar entry : claim.entries) {
            largest = Math.max(largest, finiteOrZero(probe.magnitude(entry)));
        }
        boolean settled = true;
        for (int j = 0; j < order; j++) {
            for (int i = 0; i < j; i++) {
                int place = j * order + i;
                if (agreements[place] < needed && agree(claim, probe, i, j, largest)) {
                    agreements[place]++;
                }
                settled &= agreements[place] >= needed;
            }
        }
        return settled;
    }

    /** Returns whether a pair agrees, or false where it cannot be judged, and throws where it differs. */
    private static boolean agree(Claim claim, Probe probe, int i, int j, double largest) {
        Scalar upper = claim.entry(i, j);
        Scalar lower = claim.entry(j, i);
        // Constants computed as T*D*T' carry errors of the size of their neighbours, not of their own.
        double diagonal = Math.sqrt(probe.magnitude(claim.entry(i, i))) * Math.sqrt(probe.magnitude(claim.entry(j, j)));
        double allowed = TOLERANCE * (probe.magnitude(upper) + probe.magnitude(lower) + finiteOrZero(diagonal))
                + TOLERANCE_OF_LARGEST * largest;
        double gap = Math.abs(probe.value(upper) - probe.value(lower));
        if (!Double.isFinite(gap) || !Double.isFinite(allowed)) {
            return areAlike(upper, lower);
        }
        if (gap > allowed) {
            String values = upper.isConstant() && lower.isConstant()
                    ? ": " + upper.coefficient() + " and " + lower.coefficient()
                    : "";
            throw new AsymmetryException(
                    claim.subject + " is not symmetric: entries (" + (i + 1) + ", " + (j + 1) + ") and (" + (j + 1)
                            + ", " + (i + 1) + ") differ" + values,
                    claim.origin);
        }
        return true;
    }

    private static double finiteOrZero(double magnitude) {
        return Double.isFinite(magnitude) ? magnitude : 0;
    }
}
