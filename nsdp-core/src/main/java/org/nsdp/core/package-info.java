/** The solver. Start at {@link org.nsdp.core.Solver}. Packages below {@code internal} may change in any release. */
@NullMarked
package org.nsdp.core;

import org.jspecify.annotations.NullMarked;
