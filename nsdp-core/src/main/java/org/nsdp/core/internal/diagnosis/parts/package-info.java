/** The members of a problem, sets of them, and how they stand at a point. Nothing here solves. */
@NullMarked
package org.nsdp.core.internal.diagnosis.parts;

import org.jspecify.annotations.NullMarked;
