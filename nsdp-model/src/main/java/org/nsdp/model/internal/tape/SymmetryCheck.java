package org.nsdp.model.internal.tape;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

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

    /** Gives the entries of a matrix. */
    public interface Entries {
        /** Returns one entry. */
        Scalar get(int row, int column);
    }

    /** A square matrix, with the rows and columns of its stored entries. The other entries are 0. */
    public record Square(int stored, IntUnaryOperator rowOf, IntUnaryOperator columnOf, Entries entries) {}

    /** A matrix that must be symmetric or, if it has an action, one that may be. */
    private static final class Claim {
        final String subject;
        final int origin;
        final Square matrix;
        final @Nullable Runnable action;
        /** For each stored entry, at how many points it has agreed with its mirror image. */
        final byte[] agreements;

        boolean refuted;

        Claim(String subject, int origin, Square matrix, @Nullable Runnable action) {
            this.subject = subject;
            this.origin = origin;
            this.matrix = matrix;
            this.action = action;
            agreements = new byte[matrix.stored];
        }

        Scalar entry(int row, int column) {
            return matrix.entries.get(row, column);
        }
    }

    private final Tape tape;
    private final List<Claim> claims = new ArrayList<>();

    SymmetryCheck(Tape tape) {
        this.tape = tape;
    }

    /** Notes a matrix that must be symmetric, for {@link #verify}. */
    public void require(String subject, Square matrix) {
        if (!isPlainlySymmetric(matrix)) {
            claims.add(new Claim(subject, tape.origin(), matrix, null));
        }
    }

    /** Notes an action that {@link #verify} runs if a matrix is symmetric. */
    public void ask(Square matrix, Runnable action) {
        claims.add(new Claim("", tape.origin(), matrix, action));
    }

    private static boolean isPlainlySymmetric(Square matrix) {
        for (int k = 0; k < matrix.stored; k++) {
            int i = matrix.rowOf.applyAsInt(k);
            int j = matrix.columnOf.applyAsInt(k);
            if (!areAlike(matrix.entries.get(i, j), matrix.entries.get(j, i))) {
                return false;
            }
        }
        return true;
    }

    private static boolean areAlike(Scalar a, Scalar b) {
        return a.node() == b.node() && a.coefficient() == b.coefficient();
    }

    /** Throws {@link LateException} unless all noted matrices are symmetric. */
    public void verify(double[] start) {
        boolean settled = claims.isEmpty();
        for (int round = 0; round < REACH.length && !settled; round++) {
            boolean continued = round >= POINTS_WITHIN_DOMAINS;
            Probe probe = new Probe(tape, point(start, round), continued);
            settled = true;
            for (Claim claim : claims) {
                settled &= claim.refuted || compare(claim, probe, continued ? 1 : AGREEMENTS_NEEDED);
            }
        }
        for (Claim claim : claims) {
            if (claim.action != null && !claim.refuted) {
                claim.action.run();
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
    private static boolean compare(Claim claim, Probe probe, int needed) {
        Square matrix = claim.matrix;
        double largest = 0;
        for (int k = 0; k < matrix.stored; k++) {
            Scalar entry = claim.entry(matrix.rowOf.applyAsInt(k), matrix.columnOf.applyAsInt(k));
            largest = Math.max(largest, finiteOrZero(probe.magnitude(entry)));
        }
        boolean settled = true;
        for (int k = 0; k < matrix.stored && !claim.refuted; k++) {
            int i = matrix.rowOf.applyAsInt(k);
            int j = matrix.columnOf.applyAsInt(k);
            // A pair is judged at its upper entry, unless that is 0 and so may not be stored.
            if (i < j || (i > j && claim.entry(j, i).isZero())) {
                if (claim.agreements[k] < needed && agree(claim, probe, Math.min(i, j), Math.max(i, j), largest)) {
                    claim.agreements[k]++;
                }
                settled &= claim.agreements[k] >= needed;
            }
        }
        return settled || claim.refuted;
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
        claim.refuted = gap > allowed && claim.action != null;
        if (gap > allowed && !claim.refuted) {
            String values = upper.isConstant() && lower.isConstant()
                    ? ": " + upper.coefficient() + " and " + lower.coefficient()
                    : "";
            throw new LateException(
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
