/** The predictor-corrector iteration: its start, steps, residuals and verdict. */
@NullMarked
package org.nsdp.qsdp.ipm.internal.path;

import org.jspecify.annotations.NullMarked;
