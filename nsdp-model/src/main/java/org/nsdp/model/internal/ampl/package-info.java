/** AMPL's files. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.ampl;

import org.jspecify.annotations.NullMarked;
