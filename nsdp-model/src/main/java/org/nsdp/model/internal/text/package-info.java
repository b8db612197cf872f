/** The text of a file, its numbers, and errors with a place. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.text;

import org.jspecify.annotations.NullMarked;
