/** Tests that reach beyond a point: certificates for all points, and reasons to doubt a verdict. */
@NullMarked
package org.nsdp.core.internal.termination.global;

import org.jspecify.annotations.NullMarked;
