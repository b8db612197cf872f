/** The result format, written and read. */
@NullMarked
package org.nsdp.cli.internal.json;

import org.jspecify.annotations.NullMarked;
