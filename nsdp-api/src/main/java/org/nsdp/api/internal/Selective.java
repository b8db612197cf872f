package org.nsdp.api.internal;

import java.util.BitSet;
import org.nsdp.api.Evaluator;

/** An evaluator that can leave constraints out, so that one which fails at a point does not fail the others. */
public interface Selective {
    /** Returns an evaluator in which the objective, and each constraint whose place is not in the set, is 0. */
    Evaluator only(BitSet constraints);
}
