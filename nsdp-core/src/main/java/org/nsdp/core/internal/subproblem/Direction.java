package org.nsdp.core.internal.subproblem;

import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.spi.QsdpStatus;

/**
 * The answer to a subproblem, in the units of its {@link LocalModel}.
 *
 * @param linearized the constraint vector that the model predicts after the step d
 */
@SuppressWarnings("ArrayRecordComponent")
public record Direction(QsdpStatus status, double[] d, Multipliers multipliers, double[] linearized) {}
