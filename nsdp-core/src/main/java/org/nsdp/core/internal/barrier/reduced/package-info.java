/** Its steps where few variables are nonlinear: a trust region in those, with the others following. */
@NullMarked
package org.nsdp.core.internal.barrier.reduced;

import org.jspecify.annotations.NullMarked;
