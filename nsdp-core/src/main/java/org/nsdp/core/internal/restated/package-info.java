/** Reformulations, each a wrapper of the problem that it restates. */
@NullMarked
package org.nsdp.core.internal.restated;

import org.jspecify.annotations.NullMarked;
