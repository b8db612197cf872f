/** Self-contained pages. */
@NullMarked
package org.nsdp.cli.internal.html;

import org.jspecify.annotations.NullMarked;
