/**
 * Dense and sparse kernels. Large dense work goes to OpenBLAS, which is loaded on first need; small work stays in
 * Java, and so does all of it where OpenBLAS is absent or the system property {@code nsdp.openblas} is {@code false}.
 */
@NullMarked
package org.nsdp.linalg;

import org.jspecify.annotations.NullMarked;
