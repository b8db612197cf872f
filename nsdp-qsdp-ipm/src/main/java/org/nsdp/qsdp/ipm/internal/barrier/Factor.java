package org.nsdp.qsdp.ipm.internal.barrier;

import org.nsdp.qsdp.ipm.internal.problem.Costs;
import org.nsdp.spi.internal.NewtonMatrix;

/** A way to assemble and factor {@link Terms}. */
interface Factor {
    /** Notes that the terms have new numbers. */
    void reload();

    /** See {@link NewtonMatrix#factor}. */
    boolean factor(double[] diagonal, double ridge);

    /** Overwrites a right-hand side with the solution. */
    void solve(double[] vector);

    /** Returns the {@link Costs} of one factorisation. */
    double cost();
}
