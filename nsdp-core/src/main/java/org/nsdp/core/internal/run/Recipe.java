package org.nsdp.core.internal.run;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Options;
import org.nsdp.api.Preset;
import org.nsdp.core.internal.method.Job;
import org.nsdp.core.internal.method.Method;
import org.nsdp.core.internal.paper.PaperMethod;
import org.nsdp.core.internal.restart.Restarts;
import org.nsdp.core.internal.wiring.Registry;
import org.nsdp.core.internal.wiring.Selection;

/**
 * What a preset plugs in.
 *
 * @param parameters values that differ from the components' own defaults
 * @param softBounds whether bounds give way like any other inequality
 */
record Recipe(
        Method method, Map<ComponentKind, String> components, Map<String, String> parameters, boolean softBounds) {

    static Recipe of(Preset preset, boolean hasHessian) {
        return switch (preset) {
            case DEFAULT ->
                new Recipe(Restarts::solve, components(hasHessian ? "exact" : "bfgs", "armijo-soc"), Map.of(), false);
            case PAPER ->
                new Recipe(new PaperMethod(), components("bfgs", "armijo"), Map.of("bfgs.self-scale", "false"), true);
        };
    }

    private static Map<ComponentKind, String> components(String hessian, String lineSearch) {
        return Map.of(
                ComponentKind.QSDP,
                "ipm",
                ComponentKind.HESSIAN,
                hessian,
                ComponentKind.MERIT,
                "l1",
                ComponentKind.LINE_SEARCH,
                lineSearch);
    }

    /** Returns the job in which the options override this recipe. */
    Job job(Registry registry, Options options) {
        Map<ComponentKind, String> names = new EnumMap<>(components);
        names.replaceAll((kind, name) -> options.component(kind).orElse(name));
        Map<String, String> values = new HashMap<>(parameters);
        values.putAll(options.parameters());
        return new Job(options, new Selection(registry, names, values));
    }
}
