package org.nsdp.model.internal.formulation;

import org.nsdp.api.Warning;

/** What the readers say of integer variables, which the method cannot keep whole. */
public final class Integers {
    /** Why a file with integers is refused. */
    public static final String REFUSAL =
            "integer and binary variables are not supported; to solve the continuous relaxation, give"
                    + " --relax-integers (as an AMPL solver, relax_integers=1)";

    private Integers() {}

    /** Returns the warning on a problem whose integers are taken as continuous. */
    public static Warning relaxed() {
        return Warning.of(
                "INTEGERS_RELAXED",
                "The integer variables are taken as continuous. The answer is that of the"
                        + " relaxation, and its values need not be whole.");
    }
}
