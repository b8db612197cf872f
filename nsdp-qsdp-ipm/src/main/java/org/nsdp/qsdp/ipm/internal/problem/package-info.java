/** The problem in the solver's own rows, and a point of it. */
@NullMarked
package org.nsdp.qsdp.ipm.internal.problem;

import org.jspecify.annotations.NullMarked;
