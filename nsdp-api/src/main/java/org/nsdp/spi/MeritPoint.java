package org.nsdp.spi;

import org.nsdp.api.Cones;

/** What a {@link MeritFunction} may know of a point. The solver implements this interface, which may gain methods. */
public interface MeritPoint {
    /** Returns f, to be minimised. */
    double objective();

    /** Returns the violation v, in the user's measure. */
    double violation();

    /** Returns the layout of the constraints. */
    Cones cones();

    /** Returns the constraint vector. Do not change it. */
    double[] constraints();
}
