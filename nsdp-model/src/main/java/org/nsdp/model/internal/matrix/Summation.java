package org.nsdp.model.internal.matrix;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sum of many matrices. It takes time in proportion to their stored entries, and holds few of them at once. */
public final class Summation {
    // A batch of terms is added in one node for each entry; a larger one would hold more matrices at once.
    private static final int ENTRIES_AT_ONCE = 1 << 20;
    private static final int ENTRIES_FOR_A_MATRIX = 16;

    private final List<Matrix> terms = new ArrayList<>();
    private final List<Matrix> unsized = new ArrayList<>(0);
    private @Nullable Matrix shape;
    private long entriesOfTotal;
    private long entriesOfBatch;

    /** Adds or subtracts a term, and refuses a shape that does not fit. Returns the number of entries that it touches. */
    public long add(Matrix term, boolean subtracted) {
        Matrix signed = subtracted ? Entrywise.scaled(term, -1) : term;
        if (!term.isSized()) {
            unsized.add(signed);
            return 1;
        }
        shape = shape == null ? term : Entrywise.commonShape(shape, subtracted ? "-" : "+", term);
        terms.add(signed);
        entriesOfBatch += signed.stored() + ENTRIES_FOR_A_MATRIX;
        if (entriesOfBatch > Math.max(ENTRIES_AT_ONCE, entriesOfTotal)) {
            shape = Entrywise.sum(terms, shape);
            terms.clear();
            terms.add(shape);
            entriesOfTotal = shape.stored();
            entriesOfBatch = 0;
        }
        return term.isScalar() ? shape.held() : term.held();
    }

    /** Returns the number of entries that wait to be added. */
    public long held() {
        return entriesOfTotal + entriesOfBatch;
    }

    /** Returns the sum, which is the scalar 0 if there is no term. */
    public Matrix finish() {
        if (shape == null) {
            return unsized.isEmpty() ? Matrix.of(0) : Unsized.sum(unsized);
        }
        for (Matrix term : unsized) {
            Matrix sized = Unsized.meeting(term, shape);
            shape = Entrywise.commonShape(shape, "+", sized);
            terms.add(sized);
        }
        return Entrywise.sum(terms, shape);
    }
}
