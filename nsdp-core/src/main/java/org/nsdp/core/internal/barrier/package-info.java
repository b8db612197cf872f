/** Barrier steps: the search for a strictly feasible point, and the central path from there. */
@NullMarked
package org.nsdp.core.internal.barrier;

import org.jspecify.annotations.NullMarked;
