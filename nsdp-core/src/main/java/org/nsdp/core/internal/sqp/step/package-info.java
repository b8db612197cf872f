/** How an SQP step is computed. */
@NullMarked
package org.nsdp.core.internal.sqp.step;

import org.jspecify.annotations.NullMarked;
