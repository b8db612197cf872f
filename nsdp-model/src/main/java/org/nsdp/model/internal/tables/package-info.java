/** Matrices in text: tables and Matrix Market files. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.tables;

import org.jspecify.annotations.NullMarked;
