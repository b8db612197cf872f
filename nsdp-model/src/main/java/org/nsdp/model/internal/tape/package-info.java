/** A graph of scalar operations, and its exact sparse first and second derivatives. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.tape;

import org.jspecify.annotations.NullMarked;
