/** Norms, extremes, eigenvalues, determinants and linear systems, of constants and of variables. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.functions;

import org.jspecify.annotations.NullMarked;
