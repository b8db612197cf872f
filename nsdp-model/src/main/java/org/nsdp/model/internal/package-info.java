/** What other modules of the project share with the readers. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal;

import org.jspecify.annotations.NullMarked;
