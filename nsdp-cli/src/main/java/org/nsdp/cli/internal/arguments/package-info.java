/** The grammar of the command line, and what its options name. */
@NullMarked
package org.nsdp.cli.internal.arguments;

import org.jspecify.annotations.NullMarked;
