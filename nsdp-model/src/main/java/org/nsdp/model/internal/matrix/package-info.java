/** Matrices of expressions, and the rules of matrix algebra on them. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.matrix;

import org.jspecify.annotations.NullMarked;
