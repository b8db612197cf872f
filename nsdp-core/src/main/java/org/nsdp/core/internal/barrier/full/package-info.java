/** Its steps in all variables at once, from a start that need not be feasible. */
@NullMarked
package org.nsdp.core.internal.barrier.full;

import org.jspecify.annotations.NullMarked;
