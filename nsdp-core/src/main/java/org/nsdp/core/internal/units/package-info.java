/** Reads from a problem the units in which it is well scaled. */
@NullMarked
package org.nsdp.core.internal.units;

import org.jspecify.annotations.NullMarked;
