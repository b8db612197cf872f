package com.example.bb;

import java.util.List;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.HessianContext;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.Settings;

/** The multiple of the identity that fits the last step best: s'y / s's, as Barzilai and Borwein proposed. */
public final class BarzilaiBorwein implements HessianStrategyProvider {
    private static final Parameter<Double> FLOOR = Parameter.real("floor", 1e-6, 0, 1, "The least multiple.");

    @Override
    public String name() {
        return "barzilai-borwein";
    }

    @Override
    public String description() {
        return "The multiple of the identity that fits the last step best.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FLOOR);
    }

    @Override
    public HessianStrategy create(Settings settings) {
        double floor = settings.get(FLOOR);
        // Threads share the provider, so the state of a solve lives in the instance.
        return new HessianStrategy() {
            private double scale = 1;

            @Override
            public Curvature next(HessianContext context) {
                double[] step = context.step();
                double fit = dot(step, context.gradientChange()) / dot(step, step);
                // A zero step says nothing. Without positive curvature, allow a longer step.
                if (Double.isFinite(fit)) {
                    scale = Math.max(floor, fit > 0 ? fit : scale / 2);
                }
                return Curvature.scaledIdentity(context.size(), scale);
            }
        };
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
