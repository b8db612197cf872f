/** How near a point is to the first-order conditions. Methods stop by these residuals, and the judge decides by them. */
@NullMarked
package org.nsdp.core.internal.conditions;

import org.jspecify.annotations.NullMarked;
