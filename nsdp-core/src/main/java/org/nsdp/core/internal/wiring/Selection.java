package org.nsdp.core.internal.wiring;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.InvalidInputException;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.MeritFunction;
import org.nsdp.spi.Method;
import org.nsdp.spi.Parameter;
import org.nsdp.spi.PenaltyRule;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.Settings;
import org.nsdp.spi.Trial;
import org.nsdp.spi.internal.NewtonKernels;

/** The components of one solve and their settings. It makes instances that are checked on every call. */
public final class Selection {
    private final Map<Role, Registration> chosen = new EnumMap<>(Role.class);
    private final Map<String, String> parameters;
    private final Registry registry;
    private final Set<Role> used = ConcurrentHashMap.newKeySet();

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

    /** Returns whether a component comes from the user's own modules, and not from discovery. */
    public boolean isReplaced(Role role) {
        return registry.isBoundByUser(role, get(role).name());
    }

    /** Returns the kinds of component that have been called. */
    public List<Role> used() {
        return used.stream().sorted().toList();
    }

    public Registration method(String name) {
        return registry.find(Role.METHOD, name);
    }

    /** Returns a fresh instance of a method. Its answers are checked where they are read. */
    public Method newMethod(String name) {
        return create(method(name), Method.class);
    }

    /** Returns the subsolver's kernels for Newton steps, if it has any. Using them counts as a call of it. */
    public Optional<NewtonKernels> kernels() {
        return create(get(Role.QSDP), QsdpSolver.class) instanceof NewtonKernels kernels
                ? Optional.of(kernels)
                : Optional.empty();
    }

    /** Returns the kernels of the subsolver or, failing that, of any that is installed. */
    public Optional<NewtonKernels> anyKernels() {
        return kernels()
                .or(() -> registry.playing(Role.QSDP).stream()
                        .filter(each -> each.provider() instanceof NewtonKernels.Source)
                        .findFirst()
                        .map(each -> create(each, NewtonKernels.class)));
    }

    public void countUse(Role role) {
        used.add(role);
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
        return new CheckedQsdpSolver(plugin, create(plugin, QsdpSolver.class), () -> countUse(Role.QSDP));
    }

    /** Returns a fresh Hessian strategy. */
    public HessianStrategy newHessianStrategy() {
        Registration plugin = get(Role.HESSIAN);
        HessianStrategy strategy = new CheckedHessianStrategy(plugin, create(plugin, HessianStrategy.class));
        return context -> {
            countUse(Role.HESSIAN);
            return strategy.next(context);
        };
    }

    /** Returns a fresh merit function. */
    public MeritFunction newMeritFunction() {
        Registration plugin = get(Role.MERIT);
        MeritFunction merit = create(plugin, MeritFunction.class);
        return (point, rho) -> {
            countUse(Role.MERIT);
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
            countUse(Role.LINE_SEARCH);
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
            countUse(Role.PENALTY);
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
