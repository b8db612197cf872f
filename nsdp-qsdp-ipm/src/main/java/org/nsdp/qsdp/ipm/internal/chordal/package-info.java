/**
 * Chordal decomposition. A matrix with a chordal pattern is semidefinite just if it is a sum of semidefinite matrices on
 * the pattern's cliques (Agler and others, 1988). A large sparse block thus becomes many small ones, with a free variable
 * for each entry that a clique shares with its parent.
 */
@NullMarked
package org.nsdp.qsdp.ipm.internal.chordal;

import org.jspecify.annotations.NullMarked;
