/** The service interfaces, their providers, and what the solver hands them. */
@NullMarked
package org.nsdp.spi;

import org.jspecify.annotations.NullMarked;
