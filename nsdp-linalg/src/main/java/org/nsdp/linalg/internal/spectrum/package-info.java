/** Eigenvalues of large matrices, at the cost of their structure. */
@NullMarked
package org.nsdp.linalg.internal.spectrum;

import org.jspecify.annotations.NullMarked;
