/** The cones, each with its scaling, its direction and its step to the boundary. */
@NullMarked
package org.nsdp.qsdp.ipm.internal.cones;

import org.jspecify.annotations.NullMarked;
