package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.core.Samples.PLUGIN;
import static org.nsdp.core.Samples.assertMentions;
import static org.nsdp.core.Samples.assertSolvesProduct;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.ComponentKind;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Options;
import org.nsdp.api.PluginException;
import org.nsdp.api.PointKind;
import org.nsdp.api.Preset;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.spi.ComponentProvider;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.MeritFunction;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;
import org.nsdp.spi.Trial;

/** A broken plug-in is named in the message, and stops nobody who uses another. */
class PluginFaultsTest {
    private static PluginFolder plugins;

    private record Fault(String what, ComponentKind kind, ComponentProvider<?> provider, String cause) {
        @Override
        public String toString() {
            return kind.label() + " " + what;
        }
    }

    @BeforeAll
    static void compilePlugins(@TempDir Path folder) throws IOException {
        plugins = new PluginFolder(folder);
        plugins.write("Sound", "\"sound\"", "");
        plugins.write("Twin", "\"sound\"", "");
        plugins.write("Unmakeable", "\"a\"", "{ if (true) throw new IllegalStateException(\"no licence\"); }");
        plugins.write("Uninitialised", "\"b\"", "static { if (true) throw new UnsatisfiedLinkError(\"no library\"); }");
        plugins.write("Nameless", "null", "");
        plugins.write("Misnamed", "\"two words\"", "");
        plugins.write("Optionless", "\"c\"", "public java.util.List<Parameter<?>> parameters() { return null; }");
        plugins.write("Damaged", "\"d\"", "");
        plugins.compile();
        for (ComponentKind kind : ComponentKind.values()) {
            Files.writeString(folder.resolve(PluginFolder.className(kind, "Damaged") + ".class"), "not a class");
        }
    }

    @ParameterizedTest
    @EnumSource
    void twoProvidersWithOneNameAreBothNamedAndNeitherIsUsed(ComponentKind kind) throws IOException {
        try (URLClassLoader loader = plugins.listing(kind, "Sound", "Twin")) {
            Solver solver = Solver.builder().classLoader(loader).build();
            Options choice = Options.builder().component(kind, "sound").build();

            String message = assertThrows(PluginException.class, () -> solver.validate(choice))
                    .getMessage();

            assertMentions(
                    message, "'sound'", PluginFolder.className(kind, "Sound"), PluginFolder.className(kind, "Twin"));
            assertEquals(List.of(message), solver.faults());
            assertFalse(has(solver, "sound"));
            assertSolvesProduct(solver, Options.defaults());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Missing", "Damaged", "Unmakeable", "Uninitialised", "Nameless", "Misnamed", "Optionless"})
    void aProviderThatFailsToLoadIsNamedAndTheNextOneLoads(String stem) throws IOException {
        for (ComponentKind kind : ComponentKind.values()) {
            try (URLClassLoader loader = plugins.listing(kind, stem, "Sound")) {
                Solver solver = Solver.builder().classLoader(loader).build();

                assertEquals(1, solver.faults().size(), solver.faults().toString());
                assertMentions(
                        solver.faults().get(0), kind.label(), "failed to load", PluginFolder.className(kind, stem));
                assertTrue(has(solver, "sound"));
                assertSolvesProduct(solver, Options.defaults());
            }
        }
    }

    @Test
    void whoAsksForAProviderThatFailedToLoadHearsWhy() throws IOException {
        try (URLClassLoader loader = plugins.listing(ComponentKind.HESSIAN, "Unmakeable")) {
            Solver solver = Solver.builder().classLoader(loader).build();
            Options choice = Options.builder().hessian("a").build();

            assertMentions(
                    assertThrows(InvalidInputException.class, () -> solver.validate(choice))
                            .getMessage(),
                    "UnmakeableHessianStrategy",
                    "no licence");
        }
    }

    @ParameterizedTest
    @MethodSource({"factoryFaults", "subsolverFaults", "hessianFaults", "meritFaults", "searchFaults"})
    void aBrokenContractNamesThePluginAndTheCause(Fault fault) {
        Solver solver = Solver.builder().provider(fault.provider()).build();
        for (Preset preset : Preset.values()) {
            Options sound = Options.builder().preset(preset).build();
            Options broken = sound.toBuilder().component(fault.kind(), PLUGIN).build();

            PluginException error = assertThrows(
                    PluginException.class, () -> solver.solve(Samples.product().build(), broken));

            assertMentions(error.getMessage(), fault.kind().label() + " plug-in '" + PLUGIN + "'", fault.cause());
            assertSolvesProduct(solver, sound);
        }
    }

    /** No single answer of these breaks a contract, so the run can only stall. It must claim nothing. */
    @ParameterizedTest
    @MethodSource("uselessPlugins")
    void aUselessPluginLeadsToNoVerdict(Fault fault) {
        Solver solver = Solver.builder().provider(fault.provider()).build();
        for (Preset preset : Preset.values()) {
            Options options = Options.builder()
                    .preset(preset)
                    .component(fault.kind(), PLUGIN)
                    .build();
            for (double start : new double[] {5, -3}) {
                Result result =
                        solver.solve(Samples.product().start(start, start).build(), options);

                assertEquals(Status.STALLED, result.status());
                assertMentions(result.message(), fault.cause());
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void aMeritFunctionOfTheWrongSignLeadsToNoVerdict(Preset preset) {
        Solver solver = Solver.builder()
                .provider(
                        new Samples.MadeMerit(settings -> (point, rho) -> -rho * point.objective() - point.violation()))
                .build();
        Options options =
                Options.builder().preset(preset).merit(PLUGIN).maxIterations(50).build();

        Result result = solver.solve(Samples.product().build(), options);

        assertTrue(EnumSet.of(Status.STALLED, Status.ITERATION_LIMIT).contains(result.status()), result.message());
        assertEquals(PointKind.NONE, result.point());
    }

    static List<Fault> uselessPlugins() {
        String cause = "progress";
        List<Fault> faults = new ArrayList<>(List.of(
                search("never moves", line -> Optional.of(line.origin()), cause),
                search("always gives up", line -> Optional.empty(), cause)));
        for (QsdpStatus status : EnumSet.complementOf(EnumSet.of(QsdpStatus.SOLVED))) {
            faults.add(subsolver("always says " + status, (problem, control) -> Samples.zeros(status, problem), cause));
        }
        return faults;
    }

    @Test
    void aFaultAmongParallelStartsReachesTheCallerWithItsCause() {
        Solver solver = Solver.builder()
                .provider(new Samples.MadeHessian(settings -> context -> bug()))
                .build();
        Options options = Options.builder().hessian(PLUGIN).starts(6).threads(3).build();

        PluginException error = assertThrows(
                PluginException.class, () -> solver.solve(Samples.product().build(), options));

        assertEquals(
                "a bug",
                assertInstanceOf(IllegalStateException.class, error.getCause()).getMessage());
    }

    @Test
    void aMeritFunctionThatFailsInsideTheLineSearchTakesTheBlame() {
        int[] calls = {0};
        Solver solver = Solver.builder()
                .provider(new Samples.MadeMerit(
                        settings -> (point, rho) -> ++calls[0] > 2 ? Double.NaN : point.objective()))
                .build();
        Options options = Options.builder().merit(PLUGIN).build();

        String message = assertThrows(
                        PluginException.class,
                        () -> solver.solve(Samples.product().build(), options))
                .getMessage();

        assertMentions(message, "merit plug-in");
        assertFalse(message.contains("line-search"), message);
    }

    static List<Fault> factoryFaults() {
        return List.of(
                new Fault("is not made", ComponentKind.QSDP, new Samples.MadeQsdp(settings -> bug()), "a bug"),
                new Fault("is not made", ComponentKind.HESSIAN, new Samples.MadeHessian(settings -> bug()), "a bug"),
                new Fault("is not made", ComponentKind.MERIT, new Samples.MadeMerit(settings -> bug()), "a bug"),
                new Fault("is not made", ComponentKind.LINE_SEARCH, new Samples.MadeSearch(settings -> bug()), "a bug"),
                subsolver("is null", null, "null"),
                hessian("is null", null, "null"),
                merit("is null", null, "null"),
                search("is null", null, "null"));
    }

    static List<Fault> subsolverFaults() {
        UnaryOperator<double[]> same = vector -> vector;
        UnaryOperator<double[]> longer = vector -> Arrays.copyOf(vector, vector.length + 1);
        return List.of(
                subsolver("throws", (problem, control) -> bug(), "a bug"),
                subsolver("returns null", (problem, control) -> null, "null"),
                subsolver("returns no point", spoiled(x -> null, same, same), "null"),
                subsolver("returns NaN in x", spoiled(times(Double.NaN), same, same), "NaN"),
                subsolver("returns NaN in y", spoiled(same, times(Double.NaN), same), "NaN"),
                subsolver("returns NaN in z", spoiled(same, same, times(Double.NaN)), "NaN"),
                subsolver("returns a long x", spoiled(longer, same, same), "a point with"),
                subsolver("returns a long y", spoiled(same, longer, same), "multipliers with"),
                subsolver("returns a long z", spoiled(same, same, longer), "bound multipliers with"),
                subsolver("flips the sign of y", spoiled(same, times(-1), same), "wrong sign"),
                subsolver("returns no multipliers", spoiled(same, times(0), times(0)), "reported SOLVED"),
                subsolver("returns a far point", spoiled(times(100), same, same), "reported SOLVED"));
    }

    static List<Fault> hessianFaults() {
        return List.of(
                hessian("throws", context -> bug(), "a bug"),
                hessian(
                        "lacks a class",
                        context -> {
                            throw new NoClassDefFoundError("a/Library");
                        },
                        "a/Library"),
                hessian("returns null", context -> null, "null"),
                hessian("returns NaN", context -> Curvature.diagonal(1, Double.NaN), "NaN"),
                hessian("returns infinity", context -> Curvature.diagonal(1, Double.POSITIVE_INFINITY), "Infinity"),
                hessian("returns the wrong size", context -> Curvature.diagonal(1, 1, 1), "3 by 3 for 2 variables"),
                hessian("returns the wrong sign", context -> Curvature.diagonal(-1, -1), "positive semidefinite"),
                hessian("returns an indefinite matrix", context -> matrix(1, 2, 2, 1), "indefinite"),
                hessian("returns one triangle", context -> matrix(2, 1, 0, 2), "not symmetric"));
    }

    static List<Fault> meritFaults() {
        return List.of(
                merit("throws", (point, rho) -> PluginFaultsTest.<Double>bug(), "a bug"),
                merit("returns NaN", (point, rho) -> Double.NaN, "NaN"));
    }

    static List<Fault> searchFaults() {
        Trial invented = new Trial() {
            @Override
            public double length() {
                return 1;
            }

            @Override
            public double objective() {
                return 0;
            }

            @Override
            public double violation() {
                return 0;
            }
        };
        return List.of(
                search("throws", line -> bug(), "a bug"),
                search("returns null", line -> null, "null"),
                search("tries the length NaN", line -> Optional.of(line.at(Double.NaN)), "NaN"),
                search("goes backwards", line -> Optional.of(line.at(-1)), "-1"),
                search("goes too far", line -> Optional.of(line.at(2)), "(0, 1]"),
                search("invents a trial", line -> Optional.of(invented), "PluginFaultsTest"));
    }

    private static Fault subsolver(String what, QsdpSolver solver, String cause) {
        return new Fault(what, ComponentKind.QSDP, new Samples.MadeQsdp(settings -> solver), cause);
    }

    private static Fault hessian(String what, HessianStrategy strategy, String cause) {
        return new Fault(what, ComponentKind.HESSIAN, new Samples.MadeHessian(settings -> strategy), cause);
    }

    private static Fault merit(String what, MeritFunction merit, String cause) {
        return new Fault(what, ComponentKind.MERIT, new Samples.MadeMerit(settings -> merit), cause);
    }

    private static Fault search(String what, LineSearch search, String cause) {
        return new Fault(what, ComponentKind.LINE_SEARCH, new Samples.MadeSearch(settings -> search), cause);
    }

    /** Returns a subsolver that changes the x, y and z of a right answer. */
    private static QsdpSolver spoiled(UnaryOperator<double[]> x, UnaryOperator<double[]> y, UnaryOperator<double[]> z) {
        return (problem, control) -> {
            QsdpSolution right = Samples.interiorPoint().solve(problem, control);
            return QsdpSolution.of(
                    right.status(),
                    x.apply(right.x()),
                    y.apply(right.multipliers()),
                    z.apply(right.boundMultipliers()));
        };
    }

    private static UnaryOperator<double[]> times(double factor) {
        return vector -> Arrays.stream(vector).map(entry -> factor * entry).toArray();
    }

    private static Curvature matrix(double... byRow) {
        return Curvature.of(new DMatrixRMaj(2, 2, true, byRow));
    }

    @SuppressWarnings("TypeParameterUnusedInFormals")
    private static <T> T bug() {
        throw new IllegalStateException("a bug");
    }

    private static boolean has(Solver solver, String name) {
        return solver.components().stream().anyMatch(each -> each.name().equals(name));
    }
}
