package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.core.Samples.PLUGIN;
import static org.nsdp.core.Samples.assertMentions;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.NsdpException;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.model.ProblemFiles;
import org.nsdp.spi.Method;
import org.nsdp.spi.MethodContext;
import org.nsdp.spi.MethodResult;
import org.nsdp.spi.Settings;

/** What the solver does for a plug-in's method, and what no such method can make it do. */
class PluginMethodTest {
    /** The minimum is 4, at (2, ½). */
    private static final String PRODUCT = "var x start 5; var y start 7; minimize x + 4*y; [x, 1; 1, y] >> 0";

    /** The violation is least, 1, at x = 2. The objective then asks for y = 5. */
    private static final String CONFLICT =
            "var x; var y; minimize (y - 5)^2; floor: x >= 3; ceiling: x <= 1; spare: y <= 100";

    private static final String VALLEY = "var x(2) start [-1.2; 1]; minimize 100*(x(2) - x(1)^2)^2 + (1 - x(1))^2";
    private static final Set<Status> VERDICTS = Set.of(Status.OPTIMAL, Status.LEAST_VIOLATION, Status.UNBOUNDED);

    private static Solver with(Method method) {
        return Solver.builder()
                .provider(new Samples.MadeMethod(settings -> method))
                .build();
    }

    private static Options.Builder options() {
        return Options.builder().method(PLUGIN);
    }

    private static Result solve(Method method, String model, Options.Builder options) {
        return with(method).solve(ProblemFiles.parseModel(model), options.build());
    }

    private static Result solve(Method method, String model) {
        return solve(method, model, options().maxIterations(300));
    }

    private static Method builtIn(String name) {
        return context -> Samples.method(name).create(Settings.defaults()).solve(context);
    }

    private static MethodResult start(MethodContext context) {
        return MethodResult.of(context.problem().start(), context.multipliers(), "it is lazy");
    }

    /** Returns a method that changes the point and the multipliers of a right answer. */
    private static Method spoiled(UnaryOperator<double[]> x, UnaryOperator<double[]> y) {
        return context -> {
            MethodResult right = new SubproblemSteps().solve(context);
            return MethodResult.of(x.apply(right.x()), y.apply(right.multipliers()), "it says so");
        };
    }

    private static UnaryOperator<double[]> times(double factor) {
        return vector -> Arrays.stream(vector).map(entry -> factor * entry).toArray();
    }

    private static UnaryOperator<double[]> filled(double value) {
        return vector -> Arrays.stream(vector).map(entry -> value).toArray();
    }

    private static Method doing(Consumer<MethodContext> action) {
        return context -> {
            action.accept(context);
            return start(context);
        };
    }

    private static Arguments fault(String what, Method method, String cause) {
        return Arguments.of(Named.of(what, method), cause);
    }

    static List<Arguments> faults() {
        UnaryOperator<double[]> longer = vector -> Arrays.copyOf(vector, vector.length + 1);
        return List.of(
                fault("throws", doing(context -> context.multipliers()[9]++), "OutOfBounds"),
                fault(
                        "recurses",
                        new Method() {
                            @Override
                            @SuppressWarnings("InfiniteRecursion")
                            public MethodResult solve(MethodContext context) {
                                return solve(context);
                            }
                        },
                        "StackOverflow"),
                fault(
                        "refuses",
                        context -> {
                            throw new InvalidInputException("too round");
                        },
                        "too round"),
                fault("returns null", context -> null, "null"),
                fault("returns a long x", spoiled(longer, times(1)), "a point with 3 entries"),
                fault("returns a long y", spoiled(times(1), longer), "multipliers with 4 entries"),
                fault("returns NaN in x", spoiled(times(Double.NaN), times(1)), "NaN"),
                fault("returns NaN in y", spoiled(times(1), times(Double.NaN)), "NaN"),
                fault("returns a y that overflows", spoiled(times(1), filled(Double.MAX_VALUE)), "Infinity"),
                fault(
                        "reports a short x",
                        doing(context -> context.report(new double[1], context.multipliers())),
                        "1 entries"),
                fault(
                        "evaluates a long x",
                        doing(context -> context.problem().newEvaluator().objective(new double[3])),
                        "3 entries"),
                fault(
                        "evaluates NaN",
                        doing(context -> context.problem().newEvaluator().objective(new double[] {0, Double.NaN})),
                        "not finite"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aBrokenContractNamesTheMethodAndTheCause(Method method, String cause) {
        String message =
                assertThrows(NsdpException.class, () -> solve(method, PRODUCT)).getMessage();
        assertMentions(message, "method plug-in '" + PLUGIN + "'", cause);
    }

    @Test
    void anObstacleIsTheErrorsReason() {
        Method choosy = new Method() {
            @Override
            public MethodResult solve(MethodContext context) {
                return start(context);
            }

            @Override
            public Optional<String> obstacle(Problem problem) {
                return Optional.of("it takes no blocks");
            }
        };
        assertMentions(
                assertThrows(InvalidInputException.class, () -> solve(choosy, PRODUCT))
                        .getMessage(),
                PLUGIN,
                "it takes no blocks");
    }

    @Test
    void theListenersFailureIsNotTheMethodsEvenIfThatSwallowsIt() {
        IllegalStateException failure = new IllegalStateException("the user's own");
        Method swallowing = context -> {
            try {
                return new SubproblemSteps().solve(context);
            } catch (RuntimeException swallowed) {
                return start(context);
            }
        };
        Options.Builder options = options().listener(iteration -> {
            throw failure;
        });
        assertSame(failure, assertThrows(RuntimeException.class, () -> solve(swallowing, PRODUCT, options)));
    }

    static List<Named<Method>> liars() {
        return List.of(
                Named.of("stays at the start", PluginMethodTest::start),
                Named.of("flips the multipliers", spoiled(times(1), times(-1))),
                Named.of("drops the multipliers", spoiled(times(1), times(0))),
                Named.of("inflates the multipliers", spoiled(times(1), times(1e12))),
                Named.of("returns huge multipliers", spoiled(times(1), filled(1e150))),
                Named.of("returns a point nearby", spoiled(times(1.05), times(1))),
                Named.of("returns a far point", spoiled(times(-1e30), times(1))),
                Named.of(
                        "neglects a variable",
                        spoiled(
                                x -> {
                                    x[1] = 0;
                                    return x;
                                },
                                times(1))),
                Named.of(
                        "neglects a variable behind huge multipliers",
                        spoiled(
                                x -> {
                                    x[1] = 0;
                                    return x;
                                },
                                times(1e12))),
                Named.of("returns noise", context -> {
                    Random random = new Random(1);
                    return MethodResult.of(
                            random.doubles(context.problem().size(), -9, 9).toArray(),
                            random.doubles(context.multipliers().length, -9, 9).toArray(),
                            "it is noise");
                }),
                Named.of("overwrites what it is given", doing(context -> {
                    Evaluator functions = context.problem().newEvaluator();
                    double[] x = context.problem().start();
                    Arrays.fill(functions.gradient(x), 0);
                    Arrays.fill(functions.constraints(x), 0);
                    Arrays.fill(functions.jacobian(x).nz_values, 0);
                    Arrays.fill(functions.jacobian(x).col_idx, 0);
                })));
    }

    @ParameterizedTest
    @MethodSource("liars")
    void aLiarGetsNoVerdictButTheTrueOne(Method liar) {
        assertTrueOrSilent(solve(liar, PRODUCT), Status.OPTIMAL, 4);
        assertTrueOrSilent(solve(liar, CONFLICT), Status.LEAST_VIOLATION, 0);
    }

    private static void assertTrueOrSilent(Result result, Status status, double objective) {
        assertEquals(result.problem().newEvaluator().objective(result.x()), result.objective(), 1e-9);
        if (VERDICTS.contains(result.status())) {
            assertEquals(status, result.status());
            assertEquals(objective, result.objective(), 1e-3);
        }
    }

    @Test
    void aMultiplierOfTheWrongSignDoesNotMakeAMaximumAMinimum() {
        Method wrongEnd = context -> {
            double[] x = context.problem().start();
            Evaluator functions = context.problem().newEvaluator();
            double y = -functions.gradient(x)[0] / functions.jacobian(x).get(0, 0);
            return MethodResult.of(x, new double[] {y}, "the gradients cancel");
        };
        assertEquals(
                Status.STALLED,
                solve(wrongEnd, "var x start 1; minimize x; x <= 1").status());
    }

    /** The origin is stationary, and the minima are at y = ±1. */
    @Test
    void aSaddleIsNoMinimumThoughTheMethodAlwaysReturnsIt() {
        Method stubborn = context -> MethodResult.of(new double[2], context.multipliers(), "it is stationary");
        assertTrueOrSilent(
                solve(stubborn, "var x start 1; var y start 2; minimize x^2 + (y^2 - 1)^2"), Status.OPTIMAL, 0);
    }

    @Test
    void noAnswerBreaksAHardConstraint() {
        Method outside = context -> {
            double[] x = new double[context.problem().size()];
            context.report(x, context.multipliers());
            return MethodResult.of(x, context.multipliers(), "it is outside");
        };
        Result result = solve(outside, "var x start 9; minimize x^2; hard floor: x >= 3; x^2 <= 1");
        assertTrue(result.x()[0] >= 3 - 1e-6, result.toString());
    }

    @Test
    void aMethodThatIgnoresTheLimitIsStopped() {
        Method deaf = context -> {
            for (double[] x = context.problem().start(); ; x[0] *= 0.99) {
                context.report(x, context.multipliers());
            }
        };
        Result result = solve(deaf, PRODUCT, options().maxIterations(5));
        assertEquals(List.of(Status.ITERATION_LIMIT, 5), List.of(result.status(), result.iterations()));
        assertEquals(5 * Math.pow(0.99, 5), result.x()[0], 1e-9);
    }

    @Test
    void aMethodThatNeitherReportsNorPollsIsCancelled() {
        AtomicBoolean cancelled = new AtomicBoolean();
        Method endless = context -> {
            while (true) {
                context.problem().newEvaluator().objective(context.problem().start());
                cancelled.set(true);
            }
        };
        assertEquals(
                Status.CANCELLED,
                solve(endless, PRODUCT, options().cancelWhen(cancelled::get)).status());
    }

    @Test
    void aMethodThatReportsNothingHasTakenOneStep() {
        Result result = solve(new SubproblemSteps(false), PRODUCT);
        assertEquals(
                List.of(Status.OPTIMAL, 1, List.of(PLUGIN)),
                List.of(result.status(), result.iterations(), result.methods()));
    }

    @Test
    void leastViolationAndConflictsComeFree() {
        Result result = solve(new SubproblemSteps(), CONFLICT);
        assertEquals(Status.LEAST_VIOLATION, result.status(), result.message());
        assertEquals(Infeasibility.PROVEN, result.infeasibility());
        assertArrayEquals(new double[] {2, 5}, result.x(), 1e-4);
        assertEquals(0.5, result.constraint("floor").conflictWeight(), 1e-4);
        assertEquals(0, result.constraint("spare").conflictWeight());
        assertEquals(List.of(PLUGIN), result.methods());
    }

    /** Two unit discs with centres (±2, 0) give way least at the origin, by 3. The objective pulls off that point. */
    @ParameterizedTest
    @ValueSource(strings = {PLUGIN, "barrier"})
    void theLeastViolationOfCurvedConstraintsIsReached(String name) {
        Result result = solve(
                builtIn("sqp"),
                "var x start 1; var y start 1; var z; minimize y + (z - 5)^2; (x - 2)^2 + y^2 <= 1; (x + 2)^2 + y^2 <= 1",
                Options.builder().method(name));
        assertEquals(Status.LEAST_VIOLATION, result.status(), result.message());
        assertArrayEquals(new double[] {0, 0, 5}, result.x(), 1e-4);
    }

    /** At the start the objective is 1e12, so a weight that suits it there is far too small at the end. */
    @Test
    void theLeastViolationIsReachedFromAFarStart() {
        Result result = solve(
                builtIn("sqp"), "var x start 2; var y start 1e6; minimize (y - 5)^2 + x; x >= 3; x <= 1", options());
        assertEquals(Status.LEAST_VIOLATION, result.status(), result.message());
        assertArrayEquals(new double[] {2, 5}, result.x(), 1e-3);
    }

    @Test
    void aDiagnosisComesFree() {
        Diagnosis diagnosis = with(builtIn("sqp"))
                .diagnose(
                        ProblemFiles.parseModel(
                                "var x start 1; var y; minimize y^2; disc: x^2 + y^2 <= 1; floor: x >= 2; spare: y <= 100"),
                        options().build());
        assertEquals(1, diagnosis.conflicts().size());
        assertMentions(diagnosis.explain().toString(), "disc", "floor");
        assertEquals(
                2,
                diagnosis.conflicts().get(0).members().size(),
                diagnosis.explain().toString());
    }

    @Test
    void unitsComeFree() {
        Method inModerateUnits = context -> {
            double[] x = context.problem().start();
            double[] gradient = context.problem().newEvaluator().gradient(x);
            for (int i = 0; i < 2; i++) {
                assertTrue(
                        Math.abs(x[i]) < 100 && Math.abs(gradient[i]) < 100,
                        Arrays.toString(x) + Arrays.toString(gradient));
            }
            return new SubproblemSteps().solve(context);
        };
        Result result = solve(
                inModerateUnits,
                "var x start 5e6; var y start 7e3; minimize 1e3*x + 4e6*y; [1e-6*x, 1; 1, 1e-3*y] >> 0");
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(4e9, result.objective(), 4e4);
        assertEquals(1e9, result.constraints().get(0).multiplier().get(0, 0), 1e6);
    }

    @Test
    void theHistoryHasEachReportInTheUsersTerms() {
        Result result = solve(new SubproblemSteps(), VALLEY, options().maxIterations(2));
        assertEquals(List.of(Status.ITERATION_LIMIT, 2), List.of(result.status(), result.iterations()));
        assertArrayEquals(new double[] {-1.2, 1}, result.history().get(0).x());
        assertEquals(24.2, result.history().get(0).objective(), 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sqp", "barrier"})
    void aPluginWrapsABuiltInMethod(String name) {
        Result feasible = solve(builtIn(name), PRODUCT);
        assertEquals(List.of(Status.OPTIMAL, List.of(PLUGIN)), List.of(feasible.status(), feasible.methods()));
        assertEquals(4, feasible.objective(), 1e-4);
        Result infeasible = solve(builtIn(name), CONFLICT, options());
        assertEquals(Status.LEAST_VIOLATION, infeasible.status(), infeasible.message());
        assertArrayEquals(new double[] {2, 5}, infeasible.x(), 1e-3);
    }

    /** The minima are at ±1, and the start leads to 1. */
    @Test
    void aBuiltInMethodGoesOnFromTheLastReport() {
        Method mirrored = context -> {
            double[] x = context.problem().start();
            context.report(x, context.multipliers());
            context.report(times(-1).apply(x), context.multipliers());
            return builtIn("sqp").solve(context);
        };
        Result result = solve(mirrored, "var x start 1.5; minimize (x^2 - 1)^2");
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(-1, result.x()[0], 1e-4);
    }
}
