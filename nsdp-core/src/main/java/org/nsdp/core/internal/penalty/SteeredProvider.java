package org.nsdp.core.internal.penalty;

import org.nsdp.spi.PenaltyRule;
import org.nsdp.spi.PenaltyRuleProvider;
import org.nsdp.spi.Settings;

/** Provides the {@link SteeredPenalty}. */
public final class SteeredProvider implements PenaltyRuleProvider {
    @Override
    public String name() {
        return "steered";
    }

    @Override
    public String description() {
        return "Steers rho towards half of what the multipliers allow; it may rise again, finitely often.";
    }

    @Override
    public PenaltyRule create(Settings settings) {
        return new SteeredPenalty();
    }
}
