/** The barrier method: a primal-dual interior method at one factorisation a step. */
@NullMarked
package org.nsdp.core.internal.barrier;

import org.jspecify.annotations.NullMarked;
