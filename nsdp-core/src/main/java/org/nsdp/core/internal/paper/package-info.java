/** The parts of the preset {@code paper}: Algorithm 3.1 of Fu and Chen, arXiv 2302.04567. */
@NullMarked
package org.nsdp.core.internal.paper;

import org.jspecify.annotations.NullMarked;
