package org.nsdp.core.internal.barrier.full;

import org.jspecify.annotations.Nullable;

/**
 * What a step aims at: SY = μI.
 *
 * @param secondOrder the predictor's dY·dS·S⁻¹, if the step corrects for it
 */
@SuppressWarnings("ArrayRecordComponent")
record Target(double mu, double @Nullable [] secondOrder) {}
