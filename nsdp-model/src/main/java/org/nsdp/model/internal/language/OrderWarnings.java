package org.nsdp.model.internal.language;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.api.Warning;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.Symmetry;
import org.nsdp.model.internal.tape.Scalar;

/** Finds the comparisons by entries that YALMIP and CVX would take for the semidefinite order. */
final class OrderWarnings {
    private static final int MOST_LISTED = 10;

    private record Doubt(String subject, Comparison comparison, boolean telling) {}

    private final List<Doubt> doubts = new ArrayList<>();

    /**
     * Notes a comparison by entries with no point before its sign. It counts if it turns out to be symmetric.
     *
     * @param telling whether it involves a product or a multiple of the identity
     * @return whether the matrices are square and larger than a scalar
     */
    boolean note(String subject, Comparison comparison, Matrix difference, boolean telling) {
        boolean square = difference.rows() == difference.columns() && difference.rows() > 1;
        if (square) {
            Symmetry.whenSymmetric(difference, () -> doubts.add(new Doubt(subject, comparison, telling)));
        }
        return square;
    }

    /** Returns whether a value is telling, given whether what made it was. A scalar such as c'*x never is. */
    static boolean isTelling(Matrix value, boolean madeSo) {
        return !value.isScalar() && (madeSo || !value.isSized() || isMultipleOfIdentity(value));
    }

    /** Returns whether a matrix is c·I for a c that is not 0, and larger than a scalar. */
    private static boolean isMultipleOfIdentity(Matrix a) {
        if (a.rows() != a.columns() || a.rows() < 2 || a.held() == 0 || a.get(0).isZero()) {
            return false;
        }
        int matches = 0;
        for (int k = 0; k < a.stored(); k++) {
            Scalar entry = a.entry(k);
            if (a.rowOf(k) == a.columnOf(k) && entry.node() == a.get(0).node() && entry.coefficient() == a.number(0)) {
                matches++;
            } else if (!entry.isZero()) {
                return false;
            }
        }
        return matches == a.rows();
    }

    /** Returns the warnings. One who wrote a telling comparison is likely to have written a plain P >= 0 in its sense. */
    List<Warning> warnings() {
        List<String> plain = doubts.stream()
                .filter(doubt -> !doubt.telling)
                .map(Doubt::subject)
                .limit(MOST_LISTED)
                .toList();
        List<Warning> warnings = new ArrayList<>();
        for (Doubt doubt : doubts) {
            if (doubt.telling) {
                String sign = doubt.comparison.symbol;
                String also = warnings.isEmpty() && !plain.isEmpty()
                        ? " The same holds for " + String.join(", ", plain) + "."
                        : "";
                warnings.add(Warning.of(
                        Warning.ENTRYWISE_ORDER,
                        "In " + doubt.subject + ", " + sign + " compares symmetric matrices entry by entry."
                                + " For the semidefinite order, which it means in YALMIP and CVX, write "
                                + (doubt.comparison.negated ? ">>" : "<<")
                                + "; if entries are meant, write ." + sign + "." + also));
            }
        }
        return warnings;
    }
}
