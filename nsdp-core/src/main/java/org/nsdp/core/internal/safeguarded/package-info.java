/** The parts of the preset {@code default}. */
@NullMarked
package org.nsdp.core.internal.safeguarded;

import org.jspecify.annotations.NullMarked;
