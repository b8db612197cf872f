/** The problem as the method sees it: points, their violation, scales, residuals and reformulations. */
@NullMarked
package org.nsdp.core.internal.problem;

import org.jspecify.annotations.NullMarked;
