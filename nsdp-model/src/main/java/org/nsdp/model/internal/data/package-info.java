/** The values of params that come from outside a model, and results as MAT files. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.data;

import org.jspecify.annotations.NullMarked;
