/** One class for each command. */
@NullMarked
package org.nsdp.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
