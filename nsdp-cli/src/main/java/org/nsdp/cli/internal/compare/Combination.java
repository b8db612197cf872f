package org.nsdp.cli.internal.compare;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.nsdp.api.Options;
import org.nsdp.api.Preset;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.arguments.SolverOptions;
import org.nsdp.core.ProviderInfo;
import org.nsdp.core.Solver;

/**
 * One choice of preset, components and parameters.
 *
 * @param label what it chooses, or {@code default} if that is nothing
 * @param swept its values of the parameters that were given a list, each as KEY=VALUE
 */
public record Combination(String label, Options options, List<String> swept) {
    private static final String DEFAULT = "default";

    public Combination(String label, Options options) {
        this(label, options, List.of());
    }

    /** Returns every combination of the names and values on the command line, each of them validated. */
    public static List<Combination> all(Invocation invocation) {
        List<Combination> combinations =
                List.of(new Combination("", SolverOptions.shared(invocation).build()));
        for (Flag flag : SolverOptions.choices()) {
            List<String> names = names(invocation, flag);
            if (!names.isEmpty()) {
                combinations = combinations.stream()
                        .flatMap(partial -> names.stream().map(name -> partial.with(flag, name)))
                        .toList();
            }
        }
        Solver solver = invocation.solver();
        for (String key : combinations.get(0).options().parameters().keySet()) {
            combinations = combinations.stream()
                    .flatMap(partial -> partial.sweep(key, solver))
                    .toList();
        }
        combinations.forEach(each -> solver.validate(each.options()));
        return combinations.stream()
                .map(each -> each.label.isEmpty() ? new Combination(DEFAULT, each.options, each.swept) : each)
                .toList();
    }

    /** Returns {@link #all}, and after them what {@code solve} runs under the same limits, unless that is one of them. */
    public static List<Combination> withDefault(Invocation invocation) {
        List<Combination> named = all(invocation);
        return named.stream().anyMatch(Combination::isDefault)
                ? named
                : Stream.concat(
                                named.stream(),
                                Stream.of(new Combination(
                                        DEFAULT,
                                        SolverOptions.limits(invocation).build())))
                        .toList();
    }

    /** Returns whether it leaves every choice to the solver. A name or a parameter can change which methods run. */
    boolean isDefault() {
        return options.preset() == Preset.DEFAULT
                && options.parameters().isEmpty()
                && SolverOptions.chosen(options, Flag.METHOD).isEmpty()
                && !namesComponent();
    }

    boolean namesComponent() {
        return SolverOptions.components().stream()
                .anyMatch(flag -> SolverOptions.chosen(options, flag).isPresent());
    }

    private static List<String> names(Invocation invocation, Flag flag) {
        Set<String> names = new LinkedHashSet<>();
        for (String list : invocation.arguments().values(flag)) {
            for (String name : list.split(",", -1)) {
                names.addAll(name.equals("all") ? known(invocation.solver(), flag) : List.of(name.strip()));
            }
        }
        return List.copyOf(names);
    }

    private static List<String> known(Solver solver, Flag flag) {
        if (flag == Flag.PRESET) {
            return Arrays.stream(Preset.values())
                    .map(preset -> preset.name().toLowerCase(Locale.ROOT))
                    .toList();
        }
        Stream<String> names = solver.providers().stream()
                .filter(component -> Flag.choosing(component) == flag)
                .map(ProviderInfo::name);
        return (flag == Flag.METHOD ? Stream.concat(Stream.of(SolverOptions.AUTO), names) : names).toList();
    }

    private Combination with(Flag flag, String name) {
        Options chosen = SolverOptions.choose(options.toBuilder(), flag, name).build();
        boolean differs = flag == Flag.PRESET
                ? chosen.preset() != Preset.DEFAULT
                : SolverOptions.chosen(chosen, flag).isPresent();
        return new Combination(differs ? labelWith(name) : label, chosen);
    }

    /** Returns a combination for each value in a parameter's list, or just one if the parameter has no effect here. */
    private Stream<Combination> sweep(String key, Solver solver) {
        List<String> values = Arrays.stream(
                        options.parameters().getOrDefault(key, "").split(",", -1))
                .map(String::strip)
                .distinct()
                .toList();
        values.forEach(
                value -> solver.validate(Options.builder().parameter(key, value).build()));
        if (values.size() == 1 || belongsToAnotherComponent(key, solver)) {
            return Stream.of(new Combination(
                    values.size() == 1 ? labelWith(key + "=" + values.get(0)) : label,
                    optionsWith(key, values.get(0)),
                    swept));
        }
        return values.stream().map(value -> {
            String setting = key + "=" + value;
            return new Combination(
                    labelWith(setting),
                    optionsWith(key, value),
                    Stream.concat(swept.stream(), Stream.of(setting)).toList());
        });
    }

    /** A preset's choice of a component depends on the problem, so only a choice by name rules another out. */
    private boolean belongsToAnotherComponent(String key, Solver solver) {
        List<ProviderInfo> owners = solver.providers().stream()
                .filter(component -> key.startsWith(component.name() + "."))
                .toList();
        return !owners.isEmpty()
                && owners.stream()
                        .noneMatch(owner -> SolverOptions.chosen(options, Flag.choosing(owner))
                                .orElse(owner.name())
                                .equals(owner.name()));
    }

    private Options optionsWith(String key, String value) {
        return options.toBuilder().parameter(key, value).build();
    }

    private String labelWith(String choice) {
        return label.isEmpty() ? choice : label + " + " + choice;
    }
}
