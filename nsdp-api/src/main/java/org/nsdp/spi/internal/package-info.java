/** What the core and its default subsolver share beyond the service interfaces. It may change in any release. */
@NullMarked
package org.nsdp.spi.internal;

import org.jspecify.annotations.NullMarked;
