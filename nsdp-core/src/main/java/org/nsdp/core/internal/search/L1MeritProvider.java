package org.nsdp.core.internal.search;

import org.nsdp.spi.MeritFunction;
import org.nsdp.spi.MeritFunctionProvider;
import org.nsdp.spi.Settings;

/** The paper's exact penalty function. */
public final class L1MeritProvider implements MeritFunctionProvider {
    @Override
    public String name() {
        return "l1";
    }

    @Override
    public String description() {
        return "The exact penalty function rho*f + v.";
    }

    @Override
    public MeritFunction create(Settings settings) {
        return (point, rho) -> rho * point.objective() + point.violation();
    }
}
