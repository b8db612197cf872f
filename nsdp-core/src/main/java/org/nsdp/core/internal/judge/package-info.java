/** Says what may be claimed of a point. It is the only source of a verdict, whichever method ran. */
@NullMarked
package org.nsdp.core.internal.judge;

import org.jspecify.annotations.NullMarked;
