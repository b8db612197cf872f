package org.nsdp.qsdp.ipm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseTriplet;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Cones;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpStatus;
import org.nsdp.spi.Settings;

/** Threads, memory and the workspace that an instance keeps. */
class ResourceTest {
    @Test
    void threadsDoNotChangeOneBit() {
        Qsdp problem = LargeProblems.theta(301);
        QsdpSolution alone = Solvers.solve(problem, 1e-4);
        IntStream.of(2, 3).parallel().forEach(threads -> {
            QsdpSolution together =
                    Solvers.with("auto").solve(problem, QsdpControl.of(1e-4).withThreads(threads));
            assertArrayEquals(alone.x(), together.x());
            assertArrayEquals(alone.multipliers(), together.multipliers());
        });
    }

    /** The signal comes at each poll in turn, most of them inside a kernel. */
    @Test
    void aStopInsideAnIterationKeepsTheBestPointAndSpoilsNothing() {
        Qsdp problem = LargeProblems.theta(81);
        QsdpSolver solver = new IpmProvider().create(Settings.of(Map.of("decomposition", "never")));
        AtomicInteger polls = new AtomicInteger();
        QsdpSolution whole = solver.solve(problem, QsdpControl.of(1e-6).withStop(() -> polls.incrementAndGet() < 0));
        assertTrue(polls.get() > 10 * whole.iterations(), polls + " polls");

        for (int last = 0; last < polls.get(); last += polls.get() / 7) {
            AtomicInteger left = new AtomicInteger(last);
            QsdpSolution stopped =
                    solver.solve(problem, QsdpControl.of(1e-6).withStop(() -> left.decrementAndGet() < 0));
            assertEquals(QsdpStatus.STOPPED, stopped.status());
            assertEquals(-1, left.get());
            assertTrue(Double.isFinite(Optimality.of(problem, stopped).worst()));
        }
        assertArrayEquals(whole.x(), solver.solve(problem, QsdpControl.of(1e-6)).x());
    }

    @Test
    void anEarlierProblemLeavesNoTrace() {
        Qsdp problem = LargeProblems.pairs(new double[] {1, 2, 3});
        QsdpSolver used = Solvers.with("auto");
        used.solve(LargeProblems.pairs(new double[] {1e9, Double.NaN, 0}), QsdpControl.of(1e-30));
        used.solve(LargeProblems.pairs(new double[] {1e9, 1, 0}), QsdpControl.of(1e-30));
        assertArrayEquals(
                Solvers.solve(problem, 1e-9).x(),
                used.solve(problem, QsdpControl.of(1e-9)).x());
    }

    @Test
    void iterationsAllocateNothing() {
        assumeTrue(ManagementFactory.getThreadMXBean() instanceof ThreadMXBean, "this JVM does not count allocations");
        ThreadMXBean counter = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Qsdp problem = new Planted(1, 12, 12, Cones.of(2, 3, 2, 3, 6), 1, false, 0).problem;
        QsdpSolver solver = Solvers.with("auto");
        QsdpControl control = QsdpControl.of(1e-12);
        solver.solve(problem, control);
        long least = Long.MAX_VALUE;
        for (int run = 0; run < 3; run++) {
            long before = counter.getCurrentThreadAllocatedBytes();
            solver.solve(problem, control);
            least = Math.min(least, counter.getCurrentThreadAllocatedBytes() - before);
        }
        long answerBytes = Double.BYTES * (2L * problem.size() + problem.cones().rows());
        assertTrue(least <= answerBytes + 200, least + " bytes");
    }

    @Test
    void aSchurComplementBeyondTheHeapIsRefused() {
        int size = 400_000;
        Cones cones = Cones.of(0, 0, 900);
        DMatrixSparseTriplet a = new DMatrixSparseTriplet(cones.rows(), size, size);
        for (int j = 0; j < size; j++) {
            a.addItem(j, j, 1);
        }
        Qsdp problem = Qsdp.builder(new double[size])
                .constraints(cones, LargeProblems.compress(a), new double[cones.rows()])
                .build();
        String message = assertThrows(ProblemTooLargeException.class, () -> Solvers.solve(problem, 1e-8))
                .getMessage();
        assertTrue(message.contains("-Xmx"), message);
    }

    @Test
    void theIterationLimitHolds() {
        QsdpSolution solution = new IpmProvider()
                .create(Settings.of(Map.of("max-iterations", "2")))
                .solve(LargeProblems.theta(5), QsdpControl.of(1e-8));
        assertEquals(QsdpStatus.INACCURATE, solution.status());
        assertEquals(2, solution.iterations());
    }
}
