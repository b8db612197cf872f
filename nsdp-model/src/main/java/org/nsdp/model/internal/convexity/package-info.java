/** Recognises convex functions by rules that are sound but not complete. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.convexity;

import org.jspecify.annotations.NullMarked;
