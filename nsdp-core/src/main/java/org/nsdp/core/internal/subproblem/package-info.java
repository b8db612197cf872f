/** States each subproblem in the subsolvers' one standard form, and reads the answer back. */
@NullMarked
package org.nsdp.core.internal.subproblem;

import org.jspecify.annotations.NullMarked;
