package org.nsdp.hessian;

import java.util.List;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

/** Provides {@code bfgs}: the BFGS update from the identity, with Powell's damping. */
public final class BfgsProvider implements HessianStrategyProvider {
    private static final Parameter<Boolean> SELF_SCALE = Parameter.flag(
            "self-scale", true, "Rescale the matrix at the first update, and shrink it when it is far too large.");

    @Override
    public String name() {
        return "bfgs";
    }

    @Override
    public String description() {
        return "The BFGS update with Powell's damping.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(SELF_SCALE);
    }

    @Override
    public HessianStrategy create(Settings settings) {
        boolean selfScale = settings.get(SELF_SCALE);
        return new QuasiNewton(name(), size -> new Bfgs(size, selfScale));
    }
}
