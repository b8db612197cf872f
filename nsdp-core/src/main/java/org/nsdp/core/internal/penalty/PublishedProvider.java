package org.nsdp.core.internal.penalty;

import java.util.List;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.PenaltyRule;
import org.nsdp.spi.PenaltyRuleProvider;
import org.nsdp.spi.Settings;

/** Provides the {@link PublishedPenalty}, with the paper's constants. */
public final class PublishedProvider implements PenaltyRuleProvider {
    private static final Parameter<Double> EPSILON =
            Parameter.real("epsilon", 1e-4, 0, 1, "The margin in both updates of rho.");
    private static final Parameter<Double> DELTA =
            Parameter.real("delta", 0.9, 0, 1, "The factor by which an update at least lowers rho.");
    private static final Parameter<Boolean> WEIGHTED = Parameter.flag(
            "weighted", false, "Test the multipliers of rho*f in place of those of f, as the paper and its preset do.");

    @Override
    public String name() {
        return "paper";
    }

    @Override
    public String description() {
        return "Fu and Chen's (3.5) and (3.6): lowers rho for large multipliers and until the step descends.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(EPSILON, DELTA, WEIGHTED);
    }

    @Override
    public PenaltyRule create(Settings settings) {
        return new PublishedPenalty(settings.get(EPSILON), settings.get(DELTA), settings.get(WEIGHTED));
    }
}
