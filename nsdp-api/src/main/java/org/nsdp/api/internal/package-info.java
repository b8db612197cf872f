/** Text helpers that the project's own modules share. They are no part of the API and may change. */
@NullMarked
package org.nsdp.api.internal;

import org.jspecify.annotations.NullMarked;
