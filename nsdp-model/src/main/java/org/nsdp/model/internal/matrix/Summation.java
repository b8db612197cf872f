package org.nsdp.model.internal.matrix;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.tape.Sum;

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
        Matrix signed = !subtracted ? term : term.isSized() ? term.negated() : Unsized.map(term, Matrix::negated);
        if (!term.isSized()) {
            unsized.add(signed);
            return 1;
        }
        shape = shape == null ? term : shape.commonShape(subtracted ? "-" : "+", term);
        terms.add(signed);
        entriesOfBatch += signed.stored() + ENTRIES_FOR_A_MATRIX;
        if (entriesOfBatch > Math.max(ENTRIES_AT_ONCE, entriesOfTotal)) {
            shape = of(terms, shape);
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
            return unsized.isEmpty() ? Matrix.of(0) : ofUnsized(unsized);
        }
        for (Matrix term : unsized) {
            Matrix sized = Unsized.meeting(term, shape);
            shape = shape.commonShape("+", sized);
            terms.add(sized);
        }
        return of(terms, shape);
    }

    private static Matrix ofUnsized(List<Matrix> terms) {
        if (terms.stream().allMatch(term -> Unsized.factorOfIdentity(term) != null)) {
            return Unsized.identityTimes(sumAt(terms, 1, 1).get(0));
        }
        List<Matrix> kept = List.copyOf(terms);
        return Unsized.later(kept, (rows, columns) -> sumAt(kept, rows, columns));
    }

    private static Matrix sumAt(List<Matrix> terms, int rows, int columns) {
        Summation total = new Summation();
        for (Matrix term : terms) {
            total.add(Unsized.sized(term, rows, columns), false);
        }
        return total.finish();
    }

    /** Returns the sum of terms that are scalars or have the shape of the last argument. */
    static Matrix of(List<Matrix> terms, Matrix shape) {
        if (terms.size() == 1) {
            return terms.get(0);
        }
        double stored = 0;
        for (Matrix term : terms) {
            stored += !term.isScalar() ? term.stored() : term.get(0).isZero() ? 0 : shape.size();
        }
        // A visit to each place of each term is the cheaper way unless most of the visits would find a zero.
        return 4 * stored < (double) terms.size() * shape.size()
                ? sparseSum(terms, shape, stored)
                : fullSum(terms, shape);
    }

    private static Matrix fullSum(List<Matrix> terms, Matrix shape) {
        Assembly result = Assembly.full(shape.rows(), shape.columns());
        Sum sum = new Sum();
        for (int place = 0; place < shape.size(); place++) {
            for (int k = 0; k < terms.size(); k++) {
                sum.add(spread(terms.get(k), place));
            }
            result.add(place, sum.finish());
        }
        return result.finish();
    }

    private static Matrix sparseSum(List<Matrix> terms, Matrix shape, double stored) {
        Assembly result = new Assembly(shape.rows(), shape.columns(), stored);
        for (Matrix term : terms) {
            long count = !term.isScalar() ? term.stored() : term.get(0).isZero() ? 0 : shape.size();
            for (int k = 0; k < count; k++) {
                result.add(term.isScalar() ? k : term.placeOf(k), term.entry(term.isScalar() ? 0 : k));
            }
        }
        return result.finish();
    }

    private static Scalar spread(Matrix matrix, int place) {
        return matrix.get(matrix.isScalar() ? 0 : place);
    }
}
