/** Runs of several combinations of components, and their tables and profiles. */
@NullMarked
package org.nsdp.cli.internal.compare;

import org.jspecify.annotations.NullMarked;
