/**
 * A subsolver on ojAlgo's decompositions: the proximal method of multipliers (Rockafellar, 1976), whose inner problems
 * are solved by a semismooth Newton method (Zhao, Sun and Toh, 2010). Only the provider is public.
 */
@NullMarked
package org.nsdp.qsdp.ojalgo;

import org.jspecify.annotations.NullMarked;
