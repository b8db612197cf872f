package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.nsdp.testkit.MethodProblems.quadratic;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.nsdp.api.IterationListener;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemBuilder;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.spi.Method;
import org.nsdp.spi.MethodContext;
import org.nsdp.spi.MethodProvider;
import org.nsdp.spi.MethodResult;
import org.nsdp.spi.Settings;

/**
 * What every {@link Method} must do. The tests run it inside the solver, which the subclass calls in {@link #solve}. A test
 * is skipped if the method names an {@linkplain Method#obstacle obstacle} to its problem.
 */
public abstract class MethodContract extends ComponentContract<Method> {
    private static final double ACCURACY = 1e-3;
    private static final int FEW_STEPS = 3;

    /** Creates the contract. */
    protected MethodContract() {
        super(MethodProvider.class);
    }

    /** Returns {@code Solver.builder().provider(method).build().solve(problem, options)}. */
    protected abstract Result solve(MethodProvider method, Problem problem, Options options);

    /** It follows a curved valley to its end. */
    @Test
    public void solvesAProblemWithoutConstraints() {
        assertMinimum(MethodProblems.valley(), 1, 1);
    }

    /** The minimum of (a − 3)² + (b + 1)² over the unit square is a corner. */
    @Test
    public void endsOnBounds() {
        assertMinimum(
                Problem.builder(2)
                        .minimize(quadratic(1, 1, -6, 2, 10))
                        .bounds(new double[] {0, 0}, new double[] {1, 1})
                        .start(0.5, 0.5),
                1,
                0);
    }

    /** The least −a − 2b on the circle of radius 5 with b ≤ 3 is at (4, 3), with the multipliers ⅛ and 1¼. */
    @Test
    public void signsScalarMultipliers() {
        Result result = assertMinimum(
                Problem.builder(2)
                        .minimize(quadratic(0, 0, -1, -2, 0))
                        .equalToZero("circle", quadratic(1, 1, 0, 0, -25))
                        .atMostZero("ceiling", quadratic(0, 0, 0, 1, -3))
                        .start(6, 1),
                4,
                3);
        assertEquals(0.125, result.constraint("circle").multiplier().get(0), ACCURACY);
        assertEquals(1.25, result.constraint("ceiling").multiplier().get(0), ACCURACY);
    }

    /** A block's multiplier is packed as the block is. */
    @Test
    public void signsAndPacksBlockMultipliers() {
        Result result = assertMinimum(MethodProblems.hyperbola(), 2, 0.5);
        assertArrayEquals(
                new double[] {1, -2, -2, 4}, result.constraint("hyperbola").multiplier().data, 10 * ACCURACY);
    }

    /** A block need not be affine. */
    @Test
    public void solvesABilinearInequality() {
        assertMinimum(MethodProblems.bilinear(), 2, 2);
    }

    /** It shortens a step that leaves a function's domain. */
    @Test
    public void retreatsFromFailedEvaluations() {
        assertMinimum(MethodProblems.logarithm(), 1, 1);
    }

    /** Without second derivatives it either names that as an obstacle or does without. */
    @Test
    public void asksOnlyForDerivativesThatExist() {
        Problem problem = Problem.builder(2)
                .minimize(x -> Math.cosh(x[0] - 1) + Math.cosh(x[1] + 1))
                .build();
        if (create().obstacle(problem).isEmpty()) {
            assertEquals(Status.OPTIMAL, run(problem, Options.builder()).status());
        }
    }

    /** With a ≥ 3 and a ≤ 1 the violation is least at a = 2. The method must solve the problems that lead there. */
    @Test
    public void leadsToTheLeastViolation() {
        Result result = run(
                Problem.builder(2)
                        .minimize(quadratic(0, 1, 0, -10, 25))
                        .atLeastZero("floor", quadratic(0, 0, 1, 0, -3).affine())
                        .atMostZero("ceiling", quadratic(0, 0, 1, 0, -1).affine())
                        .build(),
                Options.builder());
        assertEquals(Status.LEAST_VIOLATION, result.status(), result.message());
        assertArrayEquals(new double[] {2, 5}, result.x(), ACCURACY);
    }

    /** The iteration limit counts reports, so each step needs one, and the method returns once one is refused. */
    @Test
    public void reportsItsIteratesAndStopsAtTheLimit() {
        Result result = run(MethodProblems.valley().build(), Options.builder().maxIterations(FEW_STEPS));
        assertEquals(Status.ITERATION_LIMIT, result.status(), "the method must report each iterate");
    }

    /** The same holds when the user cancels the solve. */
    @Test
    public void stopsWhenCancelled() {
        Result result = run(
                MethodProblems.valley().build(),
                Options.builder().listener(iteration -> IterationListener.Action.CANCEL));
        assertEquals(Status.CANCELLED, result.status(), "the method must report each iterate");
    }

    /** The same problem gives the same answer. */
    @Test
    public void keepsInstancesApart() {
        Problem problem = MethodProblems.hyperbola().build();
        assertArrayEquals(
                run(problem, Options.builder()).x(),
                run(problem, Options.builder()).x(),
                "instances share state");
    }

    private Result assertMinimum(ProblemBuilder problem, double... x) {
        Result result = run(problem.build(), Options.builder());
        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertArrayEquals(x, result.x(), ACCURACY);
        return result;
    }

    private Result run(Problem problem, Options.Builder options) {
        Optional<String> obstacle = create().obstacle(problem);
        assumeTrue(obstacle.isEmpty(), obstacle.orElse(""));
        Observed observed = new Observed();
        Result result = solve(observed, problem, options.method(observed.name()).build());
        assertTrue(observed.called, "solve must hand its provider and its options to the solver");
        assertEquals(0, observed.unfinished, "the method went on after it was told to stop");
        return result;
    }

    /** Provides the method under test with the settings under test, and sees whether it returns. */
    private final class Observed implements MethodProvider {
        private boolean called;
        private int unfinished;

        @Override
        public String name() {
            return provider().name();
        }

        @Override
        public String description() {
            return provider().description();
        }

        @Override
        public Method create(Settings settings) {
            Method method = MethodContract.this.create();
            return new Method() {
                @Override
                public MethodResult solve(MethodContext context) {
                    called = true;
                    unfinished++;
                    MethodResult result = method.solve(context);
                    unfinished--;
                    return result;
                }

                @Override
                public Optional<String> obstacle(Problem problem) {
                    return method.obstacle(problem);
                }
            };
        }
    }
}
