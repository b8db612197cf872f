package org.nsdp.spi.internal;

import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;

/**
 * Sparse blocks as sums of blocks on their cliques (Agler and others, 1988). After the problem's variables comes one for
 * each entry that two cliques share, which moves a part of it from one to the other.
 */
public interface Cliques {
    Cones cones();

    /** Returns the cost of a factorisation, as {@link NewtonMatrix#cost()} counts, at which splitting gains nothing. */
    double budget();

    /** Returns a constraint vector with each entry in the clique that owns it. */
    double[] values(double[] whole);

    /** Returns the Jacobian of the cliques, or nothing if the problem has left the pattern that was split. */
    Optional<DMatrixSparseCSC> jacobian(DMatrixSparseCSC whole);

    /** Moves all parts of each shared entry to its owner, in place. */
    void gather(double[] values);

    /** Returns the multipliers of the whole blocks on their patterns, with zeros elsewhere. */
    double[] partial(double[] multipliers);

    /** Returns semidefinite multipliers of the whole blocks. */
    double[] completed(double[] multipliers);
}
