/** The built-in Hessian strategies. Only their providers are public. */
@NullMarked
package org.nsdp.hessian;

import org.jspecify.annotations.NullMarked;
