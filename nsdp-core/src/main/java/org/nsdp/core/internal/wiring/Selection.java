package org.nsdp.core.internal.wiring;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.InvalidInputException;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.MeritFunction;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.PenaltyRule;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.Settings;
import org.nsdp.spi.Trial;

/** The components of one solve and their settings. It makes instances that are checked on every call. */
public final class Selection {
    private final Map<Role, Registration> chosen = new EnumMap<>(Role.class);
    private final Map<String, String> parameters;
    private final Registry registry;

    /** Looks the names up. The user's have been validated, so one that is not installed is a preset's. */
    public Selection(Registry registry, Map<Role, String> names, Map<String, String> parameters) {
        names.forEach((role, name) -> chosen.put(role, registry.findOrOnly(role, name)));
        this.parameters = parameters;
        this.registry = registry;
    }

    /** Refuses a key that neither the method nor any component has, and a value out of range. */
    public static void validate(Registry registry, List<Parameter<?>> own, Map<String, String> given) {
        if (given.isEmpty()) {
            return;
        }
        Map<String, Parameter<?>> known = new LinkedHashMap<>();
        own.forEach(parameter -> known.put(parameter.key(), parameter));
        for (Registration each : registry.all()) {
            each.parameters().forEach(parameter -> known.put(each.name() + "." + parameter.key(), parameter));
        }
        given.forEach((key, value) -> {
            Parameter<?> parameter = known.get(key);
            if (parameter == null) {
                throw new InvalidInputException(
                        "no option is named '" + key + "'; known: " + String.join(", ", known.keySet()));
            }
            try {
                parameter.parse(value);
            } catch (InvalidInputException outOfRange) {
                throw new InvalidInputException(
                        "option " + key + " must be " + parameter.range() + ", not '" + value + "'", outOfRange);
            }
        });
    }

    /** Returns the name of each component that has a {@link ComponentKind}. */
    public Map<ComponentKind, String> names() {
        Map<ComponentKind, String> names = new EnumMap<>(ComponentKind.class);
        chosen.forEach((role, registration) -> role.kind().ifPresent(kind -> names.put(kind, registration.name())));
        return names;
    }

    /** Returns whether any component comes from the user's own modules, and not from discovery. */
    public boolean anyReplaced() {
        return chosen.entrySet().stream()
                .anyMatch(each ->
                        registry.isBoundByUser(each.getKey(), each.getValue().name()));
    }

    public String penaltyName() {
        return get(Role.PENALTY).name();
    }

    /** Returns the values of the method's own parameters. */
    public Settings methodSettings() {
        return Settings.of(parameters);
    }

    /** Returns a fresh subsolver. */
    public QsdpSolver newQsdpSolver() {
        Registration plugin = get(Role.QSDP);
        return new CheckedQsdpSolver(plugin, create(plugin, QsdpSolver.class));
    }

    /** Returns a fresh Hessian strategy. */
    public HessianStrategy newHessianStrategy() {
        Registration plugin = get(Role.HESSIAN);
        return new CheckedHessianStrategy(plugin, create(plugin, HessianStrategy.class));
    }

    /** Returns a fresh merit function. */
    public MeritFunction newMeritFunction() {
        Registration plugin = get(Role.MERIT);
        MeritFunction merit = create(plugin, MeritFunction.class);
        return (point, rho) -> {
            double value = plugin.call(() -> merit.value(point, rho));
            if (Double.isNaN(value)) {
                throw plugin.fault("returned NaN", null);
            }
            return value;
        };
    }

    /** Returns a fresh line search. */
    public LineSearch newLineSearch() {
        Registration plugin = get(Role.LINE_SEARCH);
        LineSearch search = create(plugin, LineSearch.class);
        return line -> {
            Optional<Trial> accepted = plugin.call(() -> search.search(line));
            if (accepted.isPresent() && !Double.isFinite(plugin.call(() -> line.merit(accepted.get())))) {
                throw plugin.fault("accepted a trial whose merit is not finite", null);
            }
            return accepted;
        };
    }

    /** Returns a fresh penalty rule. */
    public PenaltyRule newPenaltyRule() {
        Registration plugin = get(Role.PENALTY);
        PenaltyRule rule = create(plugin, PenaltyRule.class);
        return context -> {
            double rho = plugin.call(() -> rule.next(context));
            if (!(rho > 0 && Double.isFinite(rho))) {
                throw plugin.fault("returned " + rho + "; rho must be positive and finite", null);
            }
            return rho;
        };
    }

    private Registration get(Role role) {
        return Objects.requireNonNull(chosen.get(role));
    }

    private <T> T create(Registration plugin, Class<T> type) {
        String prefix = plugin.name() + ".";
        Map<String, String> own = new HashMap<>();
        parameters.forEach((key, value) -> {
            if (key.startsWith(prefix)) {
                own.put(key.substring(prefix.length()), value);
            }
        });
        return plugin.call(() -> type.cast(plugin.provider().create(Settings.of(own))));
    }
}
