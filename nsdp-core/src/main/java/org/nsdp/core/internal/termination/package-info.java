/** Tests on points and multipliers that say whether a descent ends and what it may claim. None of them solves anything. */
@NullMarked
package org.nsdp.core.internal.termination;

import org.jspecify.annotations.NullMarked;
