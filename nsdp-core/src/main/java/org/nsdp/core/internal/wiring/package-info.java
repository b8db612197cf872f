/** Finds components, binds them by name, and checks what they return. */
@NullMarked
package org.nsdp.core.internal.wiring;

import org.jspecify.annotations.NullMarked;
