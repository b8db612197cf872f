/** The one search for a feasible point, which any method can carry out. */
@NullMarked
package org.nsdp.core.internal.feasibility;

import org.jspecify.annotations.NullMarked;
