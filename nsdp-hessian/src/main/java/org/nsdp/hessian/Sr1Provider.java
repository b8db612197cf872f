package org.nsdp.hessian;

import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.spi.Settings;

/** Provides {@code sr1}: the symmetric rank-one update, with damped BFGS as its safeguard. */
public final class Sr1Provider implements HessianStrategyProvider {
    @Override
    public String name() {
        return "sr1";
    }

    @Override
    public String description() {
        return "The symmetric rank-one update, with damped BFGS as its safeguard.";
    }

    @Override
    public HessianStrategy create(Settings settings) {
        return new QuasiNewton(name(), Sr1::new);
    }
}
