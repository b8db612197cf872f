/** The Newton matrix of the cones, which barrier steps solve with and the judge tests for a saddle. */
@NullMarked
package org.nsdp.core.internal.newton;

import org.jspecify.annotations.NullMarked;
