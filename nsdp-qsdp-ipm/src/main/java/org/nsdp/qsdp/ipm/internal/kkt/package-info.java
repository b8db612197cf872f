/** The reduced Newton system, and its dense and sparse factorisations. */
@NullMarked
package org.nsdp.qsdp.ipm.internal.kkt;

import org.jspecify.annotations.NullMarked;
