/** The SQP loop and the parts that both presets share. */
@NullMarked
package org.nsdp.core.internal.method;

import org.jspecify.annotations.NullMarked;
