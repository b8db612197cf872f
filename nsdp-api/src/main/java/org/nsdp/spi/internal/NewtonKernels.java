package org.nsdp.spi.internal;

import java.util.Optional;
import org.nsdp.spi.Qsdp;

/** The linear algebra that a subsolver lends to Newton steps on a nonconvex problem. */
public interface NewtonKernels {
    /** Marks a provider whose subsolvers have these kernels. */
    interface Source {}

    NewtonMatrix newMatrix();

    /** Returns the problem's sparse blocks as their cliques, if that makes a step cheaper. */
    Optional<Cliques> cliques(Qsdp problem);
}
