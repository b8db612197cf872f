package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.core.Samples.PLUGIN;
import static org.nsdp.core.Samples.SOLVER;
import static org.nsdp.core.Samples.assertMentions;
import static org.nsdp.core.Samples.assertSolvesProduct;

import com.google.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Options;
import org.nsdp.api.PluginException;
import org.nsdp.api.Preset;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.ScalarFunction;
import org.nsdp.spi.ComponentProvider;
import org.nsdp.spi.Parameter;

/** Components are found, chosen by name, set by key, and overridden. */
class WiringTest {
    private static final Parameter<Double> WEIGHT = Parameter.real("weight", 1, 0, 10, "The factor on the violation.");

    /** The l1 merit function, which counts its instances. */
    static final class Counting extends Samples.MadeMerit {
        @Inject
        Counting(AtomicInteger instances) {
            super(settings -> {
                instances.incrementAndGet();
                return (point, rho) -> rho * point.objective() + point.violation();
            });
        }
    }

    @Test
    void theCoreAloneBringsEveryKindOfComponent() {
        List<String> found = SOLVER.components().stream()
                .map(each -> each.kind().label() + " " + each.name())
                .toList();

        assertEquals(
                List.of(
                        "qsdp ipm",
                        "hessian bfgs",
                        "hessian exact",
                        "hessian fixed",
                        "hessian lbfgs",
                        "hessian sr1",
                        "merit l1",
                        "merit l1-squared",
                        "line-search armijo",
                        "line-search armijo-soc",
                        "line-search filter",
                        "line-search nonmonotone"),
                found);
        assertEquals(List.of(), SOLVER.faults());
    }

    @ParameterizedTest
    @CsvSource({"DEFAULT, true, exact, armijo-soc", "DEFAULT, false, bfgs, armijo-soc", "PAPER, true, bfgs, armijo"})
    void aPresetChoosesComponents(Preset preset, boolean secondDerivatives, String hessian, String lineSearch) {
        ScalarFunction square = ScalarFunction.of(x -> x[0] * x[0]);
        Problem problem = Problem.builder(1)
                .minimize(secondDerivatives ? square.hessian(x -> new double[][] {{2}}) : square)
                .build();

        Result result = SOLVER.solve(problem, Options.builder().preset(preset).build());

        assertEquals(
                Map.of(
                        ComponentKind.QSDP,
                        "ipm",
                        ComponentKind.HESSIAN,
                        hessian,
                        ComponentKind.MERIT,
                        "l1",
                        ComponentKind.LINE_SEARCH,
                        lineSearch),
                result.components());
    }

    @Test
    void anOptionOverridesOnePartOfAPreset() {
        Options options = Options.builder().hessian("sr1").preset(Preset.PAPER).build();

        Map<ComponentKind, String> used =
                SOLVER.solve(Samples.product().build(), options).components();

        assertEquals("sr1", used.get(ComponentKind.HESSIAN));
        assertEquals("armijo", used.get(ComponentKind.LINE_SEARCH));
    }

    @Test
    void aModuleOverridesABuiltInBindingWithAnInjectedClassInItsOwnSolverOnly() {
        AtomicInteger instances = new AtomicInteger();
        Solver solver = Solver.builder()
                .module(binder -> {
                    binder.bind(AtomicInteger.class).toInstance(instances);
                    Components.bind(binder, ComponentKind.MERIT, "l1").to(Counting.class);
                })
                .build();

        assertSolvesProduct(Solver.create(), Options.defaults());
        assertEquals(0, instances.get());
        assertSolvesProduct(solver, Options.defaults());
        assertTrue(instances.get() > 0);
        assertEquals(SOLVER.components().size(), solver.components().size());
    }

    @Test
    void ofTwoBindingsOfOneNameTheLaterWins() {
        AtomicInteger earlier = new AtomicInteger();
        AtomicInteger later = new AtomicInteger();
        Solver solver = Solver.builder()
                .provider(new Counting(earlier))
                .module(binder ->
                        Components.bind(binder, ComponentKind.MERIT, PLUGIN).toInstance(new Counting(later)))
                .build();

        assertSolvesProduct(solver, Options.builder().merit(PLUGIN).build());

        assertEquals(0, earlier.get());
        assertTrue(later.get() > 0);
    }

    @Test
    void eachSolveGetsFreshInstances() {
        AtomicInteger instances = new AtomicInteger();
        Solver solver = Solver.builder().provider(new Counting(instances)).build();
        Options options = Options.builder().merit(PLUGIN).build();

        assertSolvesProduct(solver, options);
        int first = instances.get();
        assertSolvesProduct(solver, options);

        assertTrue(first > 0);
        assertEquals(2 * first, instances.get());
    }

    @Test
    void aProviderBoundToAnotherKindIsAFault() {
        Solver solver = Solver.builder()
                .module(binder -> Components.bind(binder, ComponentKind.HESSIAN, "odd")
                        .toInstance(new Counting(new AtomicInteger())))
                .build();
        Options options = Options.builder().hessian("odd").build();

        assertMentions(
                assertThrows(PluginException.class, () -> solver.validate(options))
                        .getMessage(),
                "'odd'",
                "HessianStrategyProvider");
        assertSolvesProduct(solver, Options.defaults());
    }

    @Test
    void aModuleInErrorIsAPluginError() {
        Solver.Builder builder = Solver.builder().module(binder -> binder.addError("no licence"));

        assertMentions(assertThrows(PluginException.class, builder::build).getMessage(), "no licence");
    }

    @Test
    void aProviderOfNoKindIsRefused() {
        ComponentProvider<String> provider = new Samples.Made<>(settings -> "") {};

        assertMentions(
                assertThrows(InvalidInputException.class, () -> Solver.builder().provider(provider))
                        .getMessage(),
                provider.getClass().getName());
    }

    @ParameterizedTest
    @EnumSource
    void anUnknownNameListsTheKnownOnesOfItsKind(ComponentKind kind) {
        String message = refusal(Options.builder().component(kind, "newton"));

        assertMentions(message, kind.label(), "'newton'", "META-INF/services/org.nsdp.spi.");
        String known = message.substring(0, message.indexOf("META-INF"));
        for (ComponentInfo each : SOLVER.components()) {
            assertEquals(each.kind() == kind, known.contains(each.name()), each.name() + " in: " + message);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rh", "memory", "lbfgs.size", "newton.memory", ""})
    void anUnknownKeyListsTheKnownOnes(String key) {
        assertMentions(refusal(Options.builder().parameter(key, 1)), "'" + key + "'", "rho", "lbfgs.memory");
    }

    @ParameterizedTest
    @CsvSource({"rho, 0", "rho, NaN", "rho, '1,5'", "armijo.gamma, 1", "lbfgs.memory, 2.5", "one-call, maybe"})
    void aValueOutOfRangeNamesItsKey(String key, String value) {
        assertMentions(refusal(Options.builder().parameter(key, value)), key + " must be", "'" + value + "'");
    }

    @Test
    void aComponentGetsItsOwnParametersOnly() {
        Set<Double> seen = new HashSet<>();
        Solver solver = Solver.builder()
                .provider(
                        new Samples.MadeMerit(settings -> {
                            seen.add(settings.get(WEIGHT));
                            return (point, rho) -> rho * point.objective() + point.violation();
                        }) {
                            @Override
                            public List<Parameter<?>> parameters() {
                                return List.of(WEIGHT);
                            }
                        })
                .build();
        Options.Builder options = Options.builder().merit(PLUGIN).parameter("l1-squared.weight", 7);

        assertSolvesProduct(solver, options.build());
        assertEquals(Set.of(1.0), seen);
        assertSolvesProduct(solver, options.parameter(PLUGIN + ".weight", 3).build());
        assertEquals(Set.of(1.0, 3.0), seen);
    }

    private static String refusal(Options.Builder options) {
        Problem problem = Samples.product().build();
        return assertThrows(InvalidInputException.class, () -> SOLVER.solve(problem, options.build()))
                .getMessage();
    }
}
