package org.nsdp.hessian;

import java.util.List;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

/** Provides {@code lbfgs}: damped BFGS over the latest few steps, which forgets curvature that no longer holds. */
public final class LbfgsProvider implements HessianStrategyProvider {
    private static final Parameter<Integer> MEMORY =
            Parameter.integer("memory", 10, 1, 1000, "The number of steps that are remembered.");

    @Override
    public String name() {
        return "lbfgs";
    }

    @Override
    public String description() {
        return "Damped BFGS over the latest few steps.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MEMORY);
    }

    @Override
    public HessianStrategy create(Settings settings) {
        int memory = settings.get(MEMORY);
        return new QuasiNewton(name(), size -> new Lbfgs(size, memory));
    }
}
