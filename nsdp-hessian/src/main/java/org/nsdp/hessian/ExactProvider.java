package org.nsdp.hessian;

import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.spi.Settings;

/** Provides {@code exact}: the Lagrangian's own Hessian, made convex. */
public final class ExactProvider implements HessianStrategyProvider {
    @Override
    public String name() {
        return "exact";
    }

    @Override
    public String description() {
        return "The exact Hessian, made convex by adding curvature across the active constraints.";
    }

    @Override
    public HessianStrategy create(Settings settings) {
        return new ExactHessian();
    }
}
