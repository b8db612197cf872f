package org.nsdp.core.internal.search;

import java.util.List;
import org.nsdp.spi.MeritFunction;
import org.nsdp.spi.MeritFunctionProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

/**
 * An exact penalty with a quadratic term. It has the slope of {@code l1} at v = 0, so it is exact for the same ρ, and
 * it rises with v, so the points of least violation are the same. Far from feasibility it outgrows an objective that
 * falls faster than v rises, where ρf + v has no lower bound.
 */
public final class L1SquaredMeritProvider implements MeritFunctionProvider {
    private static final Parameter<Double> WEIGHT =
            Parameter.real("weight", 1, 0, Double.POSITIVE_INFINITY, "The factor on v^2/2.");

    @Override
    public String name() {
        return "l1-squared";
    }

    @Override
    public String description() {
        return "rho*f + v + weight*v^2/2: exact like l1, and harder on steps that go far from feasibility.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(WEIGHT);
    }

    @Override
    public MeritFunction create(Settings settings) {
        double weight = settings.get(WEIGHT);
        return (point, rho) -> rho * point.objective() + point.violation() * (1 + 0.5 * weight * point.violation());
    }
}
