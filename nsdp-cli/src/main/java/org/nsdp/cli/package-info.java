/** The {@code nsdp} command: arguments, printing, JSON and reports. */
@NullMarked
package org.nsdp.cli;

import org.jspecify.annotations.NullMarked;
