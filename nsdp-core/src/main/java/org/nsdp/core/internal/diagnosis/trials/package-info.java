/** Answers by whole solves whether some members can hold, and how far they must give way. */
@NullMarked
package org.nsdp.core.internal.diagnosis.trials;

import org.jspecify.annotations.NullMarked;
