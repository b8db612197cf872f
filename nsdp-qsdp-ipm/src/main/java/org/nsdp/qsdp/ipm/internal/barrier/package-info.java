/** The Newton system on its own, for the barrier steps of the outer method. */
@NullMarked
package org.nsdp.qsdp.ipm.internal.barrier;

import org.jspecify.annotations.NullMarked;
