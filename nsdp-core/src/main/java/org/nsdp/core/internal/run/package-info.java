/** From options to a result: presets, starts and reporting. */
@NullMarked
package org.nsdp.core.internal.run;

import org.jspecify.annotations.NullMarked;
