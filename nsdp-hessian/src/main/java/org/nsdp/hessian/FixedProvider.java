package org.nsdp.hessian;

import java.util.List;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

/** Provides {@code fixed}: the same multiple of the identity at every iterate. */
public final class FixedProvider implements HessianStrategyProvider {
    private static final Parameter<Double> SCALE =
            Parameter.real("scale", 1, 0, Double.POSITIVE_INFINITY, "The multiple of the identity.");

    @Override
    public String name() {
        return "fixed";
    }

    @Override
    public String description() {
        return "A constant multiple of the identity.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SCALE);
    }

    @Override
    public HessianStrategy create(Settings settings) {
        double scale = settings.get(SCALE);
        return context -> Curvature.scaledIdentity(context.size(), scale);
    }
}
