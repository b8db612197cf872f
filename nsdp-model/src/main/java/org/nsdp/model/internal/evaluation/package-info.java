/** The values of expressions in the model language: names, indices, loops and functions. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.evaluation;

import org.jspecify.annotations.NullMarked;
