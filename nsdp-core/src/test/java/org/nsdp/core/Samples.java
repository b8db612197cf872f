package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ServiceLoader;
import java.util.function.Function;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemBuilder;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.spi.ComponentProvider;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.LineSearchProvider;
import org.nsdp.spi.MeritFunction;
import org.nsdp.spi.MeritFunctionProvider;
import org.nsdp.spi.Method;
import org.nsdp.spi.MethodProvider;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.spi.QsdpStatus;
import org.nsdp.spi.Settings;

/** Problems with known answers, and providers made from lambdas, for the tests of the public face. */
final class Samples {
    static final Solver SOLVER = Solver.create();
    static final String PLUGIN = "home-made";

    private Samples() {}

    /** Minimises x₀ + 4x₁ with x₀x₁ ≥ 1 as a block. The minimum is 4 at (2, ½), with Y = [1 −2; −2 4]. */
    static ProblemBuilder product() {
        return Problem.builder(2)
                .minimize(x -> x[0] + 4 * x[1])
                .positiveSemidefinite("product", 2, x -> new double[][] {{x[0], 1}, {1, x[1]}})
                .start(5, 7);
    }

    /** Rosenbrock's valley from its usual start, which takes many steps. The minimum is 0 at (1, 1). */
    static ProblemBuilder valley() {
        return Problem.builder(2)
                .minimize(x -> 100 * Math.pow(x[1] - x[0] * x[0], 2) + Math.pow(1 - x[0], 2))
                .atMostZero("disc", x -> x[0] * x[0] + x[1] * x[1] - 9)
                .start(-1.2, 1);
    }

    static void assertSolvesProduct(Solver solver, Options options) {
        Result result = solver.solve(product().build(), options);
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(4, result.objective(), 1e-4);
    }

    static void assertMentions(String message, String... parts) {
        for (String part : parts) {
            assertTrue(message.contains(part), () -> "'" + part + "' is missing from: " + message);
        }
    }

    /** Returns a fresh instance of the default subsolver. */
    static QsdpSolver interiorPoint() {
        return installed(QsdpSolverProvider.class, "ipm").create(Settings.defaults());
    }

    static MethodProvider method(String name) {
        return installed(MethodProvider.class, name);
    }

    static <T extends ComponentProvider<?>> T installed(Class<T> service, String name) {
        return ServiceLoader.load(service).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns an answer of the right sizes with nothing in it. */
    static QsdpSolution zeros(QsdpStatus status, Qsdp problem) {
        return QsdpSolution.of(
                status, new double[problem.size()], new double[problem.cones().rows()], new double[problem.size()]);
    }

    /** A provider whose instances come from a lambda. */
    abstract static class Made<T> implements ComponentProvider<T> {
        private final Function<Settings, T> factory;

        Made(Function<Settings, T> factory) {
            this.factory = factory;
        }

        @Override
        public String name() {
            return PLUGIN;
        }

        @Override
        public String description() {
            return "Made for a test.";
        }

        @Override
        public T create(Settings settings) {
            return factory.apply(settings);
        }
    }

    static class MadeQsdp extends Made<QsdpSolver> implements QsdpSolverProvider {
        MadeQsdp(Function<Settings, QsdpSolver> factory) {
            super(factory);
        }
    }

    static class MadeHessian extends Made<HessianStrategy> implements HessianStrategyProvider {
        MadeHessian(Function<Settings, HessianStrategy> factory) {
            super(factory);
        }
    }

    static class MadeMerit extends Made<MeritFunction> implements MeritFunctionProvider {
        MadeMerit(Function<Settings, MeritFunction> factory) {
            super(factory);
        }
    }

    static class MadeMethod extends Made<Method> implements MethodProvider {
        MadeMethod(Function<Settings, Method> factory) {
            super(factory);
        }
    }

    static class MadeSearch extends Made<LineSearch> implements LineSearchProvider {
        MadeSearch(Function<Settings, LineSearch> factory) {
            super(factory);
        }
    }
}
