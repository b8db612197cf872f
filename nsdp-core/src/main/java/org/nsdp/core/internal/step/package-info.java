/** How the default preset gets from one iterate to the next. Nothing here gives a verdict or begins a descent. */
@NullMarked
package org.nsdp.core.internal.step;

import org.jspecify.annotations.NullMarked;
