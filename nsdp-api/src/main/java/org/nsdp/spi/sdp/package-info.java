/** Turns a subproblem into a linear semidefinite program, so that any solver of those can serve as a subsolver. */
@NullMarked
package org.nsdp.spi.sdp;

import org.jspecify.annotations.NullMarked;
