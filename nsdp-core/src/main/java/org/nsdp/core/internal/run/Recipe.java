package org.nsdp.core.internal.run;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nsdp.api.Options;
import org.nsdp.core.internal.paper.PaperPreset;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Job;
import org.nsdp.core.internal.state.MethodParameters;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;
import org.nsdp.core.internal.strategy.Strategy;
import org.nsdp.core.internal.wiring.Registry;
import org.nsdp.core.internal.wiring.Role;
import org.nsdp.core.internal.wiring.Selection;

/**
 * What a preset plugs in.
 *
 * @param parameters values that differ from the components' own defaults
 * @param softBounds whether bounds give way like any other inequality
 */
record Recipe(Plan method, Map<Role, String> components, Map<String, String> parameters, boolean softBounds) {

    /** A way to get from a start to an outcome, with multipliers of f + y'c that may be zero. */
    interface Plan {
        Outcome solve(Run run, Point start, Multipliers multipliers);
    }

    static Recipe of(Options options, boolean hasHessian) {
        boolean sqp = List.of(Role.AUTO, "sqp").contains(options.method().orElse(Role.AUTO));
        return switch (options.preset()) {
            case DEFAULT ->
                new Recipe(
                        Strategy::solve,
                        components(hasHessian ? "exact" : "bfgs", "armijo-soc", "steered"),
                        Map.of(),
                        false);
            case PAPER ->
                new Recipe(
                        sqp ? PaperPreset::solve : Strategy::solve,
                        components("bfgs", "armijo", "paper"),
                        Map.of("bfgs.self-scale", "false", "paper.weighted", "true"),
                        true);
        };
    }

    private static Map<Role, String> components(String hessian, String lineSearch, String penalty) {
        return Map.of(
                Role.QSDP,
                "ipm",
                Role.HESSIAN,
                hessian,
                Role.MERIT,
                "l1",
                Role.LINE_SEARCH,
                lineSearch,
                Role.PENALTY,
                penalty);
    }

    /** Returns the job in which the options override this recipe. */
    Job job(Registry registry, Options options) {
        Map<Role, String> names = new EnumMap<>(components);
        names.putAll(Role.chosenIn(options));
        Map<String, String> values = new HashMap<>(parameters);
        // The paper's rule also takes its two constants under their short keys.
        for (String key : List.of(MethodParameters.EPSILON.key(), MethodParameters.DELTA.key())) {
            Optional.ofNullable(options.parameters().get(key)).ifPresent(value -> values.put("paper." + key, value));
        }
        values.putAll(options.parameters());
        return new Job(options, new Selection(registry, names, values));
    }
}
