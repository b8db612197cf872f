/** Finds a start inside the functions' domain, by whole solves of other problems. Start reading at {@code DomainSearch}. */
@NullMarked
package org.nsdp.core.internal.start;

import org.jspecify.annotations.NullMarked;
