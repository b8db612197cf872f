/** A matrix block's share of the Schur complement. */
@NullMarked
package org.nsdp.qsdp.ipm.internal.schur;

import org.jspecify.annotations.NullMarked;
