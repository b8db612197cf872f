/** Chooses the method and the next start, until an outcome stands. It knows nothing of how a step is computed. */
@NullMarked
package org.nsdp.core.internal.strategy;

import org.jspecify.annotations.NullMarked;
