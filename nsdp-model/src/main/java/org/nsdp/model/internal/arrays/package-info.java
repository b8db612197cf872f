/** Arrays that refuse to outgrow the heap. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.arrays;

import org.jspecify.annotations.NullMarked;
