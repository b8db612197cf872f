package org.nsdp.core.internal.diagnosis;

import java.util.Map;
import org.nsdp.api.Infeasibility;

/** What a test found of a set of members. */
sealed interface Finding {
    /** Returns whether a search from elsewhere might find otherwise. */
    default boolean isDoubtful() {
        return this instanceof Undecided
                || (this instanceof Infeasible infeasible && infeasible.certainty() != Infeasibility.PROVEN);
    }

    /** They all hold at this point. */
    record Feasible(Units at) implements Finding {}

    /** They cannot all hold. The weights come from the multipliers at the point of least violation. */
    record Infeasible(Units at, Infeasibility certainty, Weights weights) implements Finding {}

    /**
     * They are an irreducible conflict of linear rows and bounds.
     *
     * @param reached for each member, the value that its standard form must be allowed
     */
    record Linear(Map<Integer, Double> reached) implements Finding {}

    /** Neither was shown. */
    record Undecided(String reason) implements Finding {}
}
