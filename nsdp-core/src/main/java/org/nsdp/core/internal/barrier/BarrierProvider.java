package org.nsdp.core.internal.barrier;

import java.util.List;
import org.nsdp.core.internal.barrier.path.PathOptions;
import org.nsdp.spi.Method;
import org.nsdp.spi.MethodProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

/** Provides the {@link BarrierMethod}. */
public final class BarrierProvider implements MethodProvider {
    private static final Parameter<Double> MU = Parameter.real(
            "mu",
            1,
            0,
            Double.POSITIVE_INFINITY,
            "A factor on the first weight of the barrier. Less stays nearer to the start.");
    private static final Parameter<Double> CUT =
            Parameter.real("cut", 0.3, 0, 1, "Reduced steps: the factor on that weight after a slow centring.");
    private static final Parameter<String> STEPS = Parameter.choice(
            "steps", List.of("auto", "full"), "With full, no step is reduced to the nonlinear variables.");

    @Override
    public String name() {
        return "barrier";
    }

    @Override
    public String description() {
        return "Primal-dual interior method: one factorisation a step. It needs second derivatives.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MU, CUT, STEPS);
    }

    @Override
    public Method create(Settings settings) {
        return new BarrierMethod(
                new PathOptions(settings.get(MU), settings.get(CUT)),
                settings.get(STEPS).equals("auto"));
    }
}
