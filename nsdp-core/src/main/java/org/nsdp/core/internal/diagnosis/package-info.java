/** Finds the irreducible conflicts of a problem by whole solves of its parts. Start reading at {@code Diagnoser}. */
@NullMarked
package org.nsdp.core.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
