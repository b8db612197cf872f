package org.nsdp.core;

import com.google.inject.Module;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Options;
import org.nsdp.api.PluginException;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.api.Result;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.core.internal.diagnosis.Diagnoser;
import org.nsdp.core.internal.problem.Effort;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.HelperValues;
import org.nsdp.core.internal.run.Solve;
import org.nsdp.core.internal.state.MethodParameters;
import org.nsdp.core.internal.wiring.Registry;
import org.nsdp.core.internal.wiring.Role;
import org.nsdp.core.internal.wiring.Selection;
import org.nsdp.spi.ComponentProvider;
import org.nsdp.spi.Parameter;

/**
 * Solves nonlinear semidefinite programs by the two-phase SQP method of Fu and Chen (arXiv 2302.04567), a barrier
 * method or a plug-in's. Where no point is feasible, it returns the best point of least violation and the constraints in conflict.
 *
 * <p>A solver is immutable, and many threads may use it at once. Building the first one takes a moment, so keep it.
 */
public final class Solver {
    private final Registry registry;

    private Solver(Registry registry) {
        this.registry = registry;
    }

    /** Returns a solver with the components on the class path. */
    public static Solver create() {
        return builder().build();
    }

    /** Returns a builder, to add or override components. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the solver's own parameters, which {@link Options.Builder#parameter} sets by their bare keys. */
    public static List<Parameter<?>> parameters() {
        return MethodParameters.ALL;
    }

    /**
     * Returns the violation of a problem's constraints at a point. Bounds do not count.
     *
     * @throws EvaluationException if a constraint has no finite value there
     */
    public static double violation(Problem problem, double[] x, ViolationMeasure measure) {
        if (x.length != problem.size()) {
            throw new InvalidInputException(
                    "the point has " + x.length + " entries for " + problem.size() + " variables");
        }
        Functions functions = new Functions(problem, measure, new Effort());
        return functions.violation().of(functions.constraints(HelperValues.tightened(problem, x)));
    }

    /** Solves a problem with the default options. */
    public Result solve(Problem problem) {
        return solve(problem, Options.defaults());
    }

    /**
     * Solves a problem.
     *
     * @throws InvalidInputException if an option is wrong, a function returns the wrong size, hard constraints
     *     contradict each other, or the problem does not fit in memory
     * @throws PluginException if a component throws or breaks its contract
     */
    public Result solve(Problem problem, Options options) {
        validate(options);
        try {
            return Solve.run(registry, problem, options);
        } catch (OutOfMemoryError exhausted) {
            // All that the solve held is garbage by now.
            throw ProblemTooLargeException.after(exhausted);
        }
    }

    /** Diagnoses a problem with the default options. */
    public Diagnosis diagnose(Problem problem) {
        return diagnose(problem, Options.defaults());
    }

    /** Diagnoses a problem; see {@link #diagnose(Problem, Options, Consumer)}. */
    public Diagnosis diagnose(Problem problem, Options options) {
        return diagnose(problem, options, soFar -> {});
    }

    /**
     * Finds a point that satisfies the constraints and bounds, or else their separate conflicts, each irreducible and
     * with the change that mends it. It calls the functions outside the bounds that it tries to do without.
     *
     * @param options those for each of its solves. The time limit is for all together; the listener is not used.
     * @param progress receives what is known so far, often, on the calling thread
     * @throws InvalidInputException if an option is wrong, a function returns the wrong size, or memory is short
     * @throws PluginException if a component throws or breaks its contract
     */
    public Diagnosis diagnose(Problem problem, Options options, Consumer<Diagnosis> progress) {
        validate(options);
        return new Diagnoser(this::solve, problem, options, Solve.start(problem, options), progress).run();
    }

    /**
     * Checks that the components and parameters that the options name exist, and that the values are in range.
     *
     * @throws InvalidInputException with the known names, if not
     * @throws PluginException if a component that is named cannot be used
     */
    public void validate(Options options) {
        Role.chosenIn(options).forEach(registry::find);
        Selection.validate(registry, parameters(), options.parameters());
    }

    /** Returns every usable component, by kind and then by name. */
    public List<ProviderInfo> providers() {
        return registry.all().stream().map(ProviderInfo::new).toList();
    }

    /** Returns those of the {@link #providers()} that have a {@link ComponentKind}, which leaves out the penalty rules and the methods. */
    public List<ComponentInfo> components() {
        return registry.all().stream()
                .flatMap(each -> each.role().kind().map(kind -> new ComponentInfo(each, kind)).stream())
                .toList();
    }

    /** Returns a message for each provider that failed to load, and for each name that two providers claim. */
    public List<String> faults() {
        return registry.faults();
    }

    /** Builds a {@link Solver}. Of two modules or providers that bind one name, the later wins. */
    public static final class Builder {
        private final List<Module> overrides = new ArrayList<>();
        private ClassLoader classLoader = Solver.class.getClassLoader();

        private Builder() {
            ClassLoader context = Thread.currentThread().getContextClassLoader();
            for (ClassLoader ancestor = context; ancestor != null; ancestor = ancestor.getParent()) {
                if (ancestor.equals(classLoader)) {
                    classLoader = context;
                    break;
                }
            }
        }

        /** Sets where providers are looked for: by default the thread's context loader, if it can see this class. */
        public Builder classLoader(ClassLoader classLoader) {
            this.classLoader = classLoader;
            return this;
        }

        /** Adds a Guice module, whose {@link Components#bind bindings} override the discovered ones. */
        public Builder module(Module module) {
            overrides.add(module);
            return this;
        }

        /** Adds a provider under its own name, in place of any other of that name. Options then choose it by name. */
        public Builder provider(ComponentProvider<?> provider) {
            Role role = Role.playedBy(provider)
                    .orElseThrow(() -> new InvalidInputException(
                            provider.getClass().getName() + " implements none of the provider interfaces"));
            return module(binder -> binder.bind(role.key(provider.name())).toInstance(provider));
        }

        /** Returns the solver. */
        public Solver build() {
            return new Solver(new Registry(classLoader, overrides));
        }
    }
}
