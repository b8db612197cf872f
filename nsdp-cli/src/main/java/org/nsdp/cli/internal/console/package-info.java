/** What came of a file, and the streams and exit statuses that tell it. */
@NullMarked
package org.nsdp.cli.internal.console;

import org.jspecify.annotations.NullMarked;
