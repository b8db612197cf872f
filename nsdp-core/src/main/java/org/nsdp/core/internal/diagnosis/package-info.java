/** Finds the conflicts of a problem, and a plan that mends them, by asking {@code trials}. Start at {@code Diagnoser}. */
@NullMarked
package org.nsdp.core.internal.diagnosis;

import org.jspecify.annotations.NullMarked;
