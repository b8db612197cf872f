/**
 * The six problems of Fu and Chen, arXiv 2302.04567, and their published results. Each problem is also a model file in
 * {@code models/paper}.
 */
@NullMarked
package org.nsdp.examples.paper;

import org.jspecify.annotations.NullMarked;
