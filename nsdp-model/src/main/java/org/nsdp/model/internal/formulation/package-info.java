/** Variables, an objective and constraints, as the builder and the readers collect them. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.formulation;

import org.jspecify.annotations.NullMarked;
