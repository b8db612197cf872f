/** Functions of square matrices of numbers that need not be symmetric. Not part of the public API. */
@NullMarked
package org.nsdp.model.internal.dense;

import org.jspecify.annotations.NullMarked;
