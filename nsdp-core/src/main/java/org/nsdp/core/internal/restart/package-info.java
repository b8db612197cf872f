/** Which descents the default preset runs, from where and in which units, until one ends with a verdict that stands. */
@NullMarked
package org.nsdp.core.internal.restart;

import org.jspecify.annotations.NullMarked;
