/** The line searches and merit functions that come with the solver. */
@NullMarked
package org.nsdp.core.internal.search;

import org.jspecify.annotations.NullMarked;
