/** Kernels that the project's own modules share. They may change in any release. */
@NullMarked
package org.nsdp.linalg.internal;

import org.jspecify.annotations.NullMarked;
