/** The reader of sparse SDPA files. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.sdpa;

import org.jspecify.annotations.NullMarked;
