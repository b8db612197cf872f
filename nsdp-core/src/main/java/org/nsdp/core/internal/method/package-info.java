/** What the strategy asks of a method, and what it gets back. */
@NullMarked
package org.nsdp.core.internal.method;

import org.jspecify.annotations.NullMarked;
