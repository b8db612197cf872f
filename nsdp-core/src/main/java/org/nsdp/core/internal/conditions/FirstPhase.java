package org.nsdp.core.internal.conditions;

import org.nsdp.core.internal.problem.Multipliers;

/**
 * What a method knows of an infeasible point, beside its multipliers.
 *
 * @param multipliers those of minimising the violation
 * @param rho the weight of the objective against the violation
 * @param promisedGain by how much the objective would still fall in the next step
 */
public record FirstPhase(Multipliers multipliers, double rho, double promisedGain) {}
