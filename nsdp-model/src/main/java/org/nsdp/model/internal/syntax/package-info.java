/** The tokens and the grammar of expressions in the model language. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.syntax;

import org.jspecify.annotations.NullMarked;
