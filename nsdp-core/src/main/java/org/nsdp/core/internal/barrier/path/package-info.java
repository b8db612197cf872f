/** What the two kinds of step have in common. */
@NullMarked
package org.nsdp.core.internal.barrier.path;

import org.jspecify.annotations.NullMarked;
