package com.example.auglag;

import java.util.List;
import org.nsdp.spi.Method;
import org.nsdp.spi.MethodProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

/** Provides the method {@code auglag}. */
public final class AuglagProvider implements MethodProvider {
    private static final Parameter<Double> CUT =
            Parameter.real("cut", 0.3, 0, 1, "The factor on the penalty parameter after each minimisation.");

    @Override
    public String name() {
        return "auglag";
    }

    @Override
    public String description() {
        return "Kocvara and Stingl's augmented Lagrangian method. It needs second derivatives.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CUT);
    }

    @Override
    public Method create(Settings settings) {
        return new Auglag(settings.get(CUT));
    }
}
