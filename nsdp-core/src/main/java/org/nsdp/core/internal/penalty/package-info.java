/** The penalty rules that come with the solver. */
@NullMarked
package org.nsdp.core.internal.penalty;

import org.jspecify.annotations.NullMarked;
