/** What is learnt from the data before the first iteration: units, and equalities that others imply. */
@NullMarked
package org.nsdp.qsdp.ipm.internal.presolve;

import org.jspecify.annotations.NullMarked;
