package org.nsdp.cli.internal.compare;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.nsdp.api.Options;
import org.nsdp.api.Preset;
import org.nsdp.cli.internal.arguments.Flag;
import org.nsdp.cli.internal.arguments.Invocation;
import org.nsdp.cli.internal.arguments.SolverOptions;
import org.nsdp.core.ComponentInfo;
import org.nsdp.core.Solver;

/** One choice of preset and components. Its label names the choices that differ from others in the comparison. */
public record Combination(String label, Options options) {
    /** Returns every combination of the names on the command line, each of them validated. */
    public static List<Combination> all(Invocation invocation) {
        List<Combination> combinations =
                List.of(new Combination("", SolverOptions.shared(invocation).build()));
        for (Flag flag : SolverOptions.choices()) {
            List<String> names = names(invocation, flag);
            if (!names.isEmpty()) {
                combinations = combinations.stream()
                        .flatMap(partial -> names.stream().map(name -> partial.with(flag, name, names.size() > 1)))
                        .toList();
            }
        }
        combinations.forEach(each -> invocation.solver().validate(each.options()));
        return combinations.size() == 1
                ? List.of(new Combination("as given", combinations.get(0).options()))
                : combinations;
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
        return solver.components().stream()
                .filter(component -> Flag.choosing(component.kind()) == flag)
                .map(ComponentInfo::name)
                .toList();
    }

    private Combination with(Flag flag, String name, boolean varies) {
        String longer = !varies ? label : label.isEmpty() ? name : label + " + " + name;
        return new Combination(
                longer, SolverOptions.choose(options.toBuilder(), flag, name).build());
    }
}
