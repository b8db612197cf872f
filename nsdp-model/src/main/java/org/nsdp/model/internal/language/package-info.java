/** The statements of the model language, and their meaning. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.language;

import org.jspecify.annotations.NullMarked;
