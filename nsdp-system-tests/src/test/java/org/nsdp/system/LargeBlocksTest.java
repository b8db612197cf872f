package org.nsdp.system;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;
import org.nsdp.qsdp.ipm.IpmProvider;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.spi.Settings;

class LargeBlocksTest {
    private static final int ORDER = 300;
    /** The least eigenvalue of the second difference T. */
    private static final double LEAST = 2 - 2 * Math.cos(Math.PI / (ORDER + 1));

    private static final String BAND = """
            param n = %d
            param below = [zeros(1, n); eye(n - 1), zeros(n - 1, 1)]
            param T = 2*eye(n) - below - below'
            """.formatted(ORDER);

    /** Heavier masses only lower the frequency, so all end at their bound. */
    private static Problem chain() {
        return ProblemFiles.parseModel(BAND + """
                var mass(n) >= 1 start 2
                var frequency
                maximize frequency
                T + eye(n) >> frequency*diag(mass)
                """);
    }

    private static Solver withSubsolver(Supplier<QsdpSolver> subsolver) {
        return Solver.builder()
                .provider(new QsdpSolverProvider() {
                    @Override
                    public String name() {
                        return "own";
                    }

                    @Override
                    public String description() {
                        return "For a test.";
                    }

                    @Override
                    public QsdpSolver create(Settings settings) {
                        return subsolver.get();
                    }
                })
                .build();
    }

    @Test
    void aBilinearBandKeepsEverySubproblemSparseAndReportsTheWholeBlock() {
        Solver solver = withSubsolver(() -> {
            QsdpSolver inner = new IpmProvider().create(Settings.defaults());
            return (problem, control) -> {
                assertTrue(problem.quadratic().nz_length < 4 * ORDER);
                return inner.solve(problem, control);
            };
        });

        Result result = solver.solve(chain(), Options.builder().qsdp("own").build());

        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(1 + LEAST, result.objective(), 1e-6);
        ConstraintResult block = result.constraints().get(0);
        assertEquals(ORDER, block.multiplier().numRows);
        assertEquals(ORDER, block.values().length);
        assertEquals(-block.slack(), block.values()[ORDER - 1], 1e-12);
        assertEquals(2 * LEAST - 4, block.values()[0], 1e-2);
    }

    @Test
    void aStopAtAnyMomentGivesAPointWithItsTrueViolation() {
        Problem problem = chain();
        Solver solver = Solver.create();
        for (int polls = 0; polls < 300; polls = 3 * polls + 1) {
            AtomicInteger left = new AtomicInteger(polls);

            Result result = solver.solve(
                    problem,
                    Options.builder()
                            .cancelWhen(() -> left.decrementAndGet() < 0)
                            .build());

            assertEquals(left.get() < 0 ? Status.CANCELLED : Status.OPTIMAL, result.status());
            assertEquals(Solver.violation(problem, result.x(), result.measure()), result.violation(), 1e-12);
            assertFalse(result.history().isEmpty());
        }
    }

    /** The second subsolver to be used is the first phase's, which an infeasible problem needs. */
    @Test
    void aWorkspaceThatDoesNotFitBesideTheOthersTakesTheirPlace() {
        AtomicInteger made = new AtomicInteger();
        Solver solver = withSubsolver(() -> {
            QsdpSolver inner = new IpmProvider().create(Settings.defaults());
            AtomicInteger number = new AtomicInteger();
            return (problem, control) -> {
                if (number.updateAndGet(known -> known > 0 ? known : made.incrementAndGet()) == 2) {
                    throw new OutOfMemoryError();
                }
                return inner.solve(problem, control);
            };
        });

        Result result = solver.solve(
                ProblemFiles.parseModel("var x start 1\nminimize x\nx^2 + 1 <= 0"),
                Options.builder().qsdp("own").build());

        assertTrue(made.get() > 2);
        assertEquals(Status.LEAST_VIOLATION, result.status());
        assertEquals(1, result.violation(), 1e-6);
    }

    @Test
    void runningOutOfMemoryIsARefusalWithAdvice() {
        OutOfMemoryError exhausted = new OutOfMemoryError();
        Solver solver = withSubsolver(() -> (problem, control) -> {
            throw exhausted;
        });

        ProblemTooLargeException refusal = assertThrows(
                ProblemTooLargeException.class,
                () -> solver.solve(chain(), Options.builder().qsdp("own").build()));

        assertSame(exhausted, refusal.getCause());
        assertTrue(refusal.getMessage().contains("-Xmx"), refusal.getMessage());
    }
}
