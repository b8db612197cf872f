/** The SQP method: the loop of the paper, and the rules that a preset plugs into it. */
@NullMarked
package org.nsdp.core.internal.sqp;

import org.jspecify.annotations.NullMarked;
