package org.nsdp.core.internal.diagnosis.trials;

import java.util.Map;
import org.nsdp.api.Infeasibility;
import org.nsdp.core.internal.diagnosis.parts.SizedPart;
import org.nsdp.core.internal.diagnosis.parts.Weights;

/** What a test found of a set of members. */
public sealed interface Finding {
    /** Returns whether a search from elsewhere might find otherwise. */
    default boolean isDoubtful() {
        return this instanceof Undecided
                || (this instanceof Infeasible infeasible && infeasible.certainty() != Infeasibility.PROVEN);
    }

    /** They all hold at this point. */
    record Feasible(SizedPart at) implements Finding {}

    /** They cannot all hold. The weights come from the multipliers at the point of least violation. */
    record Infeasible(SizedPart at, Infeasibility certainty, Weights weights) implements Finding {}

    /**
     * They are an irreducible conflict of linear rows and bounds.
     *
     * @param reached for each member, the value that its standard form must be allowed
     */
    record Linear(Map<Integer, Double> reached) implements Finding {}

    /** Neither was shown. */
    record Undecided(String reason) implements Finding {}
}
