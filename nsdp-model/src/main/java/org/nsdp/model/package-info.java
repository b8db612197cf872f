/**
 * Problems written as matrix expressions, with exact sparse derivatives: {@link org.nsdp.model.Model} builds one in
 * Java, and {@link org.nsdp.model.ProblemFiles} reads one from a model, SDPA or AMPL file.
 * {@link org.nsdp.model.DataFiles} reads their data.
 */
@NullMarked
package org.nsdp.model;

import org.jspecify.annotations.NullMarked;
