/** Claims about all points, and doubts about a verdict. */
@NullMarked
package org.nsdp.core.internal.judge.global;

import org.jspecify.annotations.NullMarked;
