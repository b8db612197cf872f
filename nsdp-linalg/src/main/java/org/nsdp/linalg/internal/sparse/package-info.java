/** The symbolic and the numeric phases of a sparse symmetric factorisation. */
@NullMarked
package org.nsdp.linalg.internal.sparse;

import org.jspecify.annotations.NullMarked;
