package org.nsdp.examples.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Options;
import org.nsdp.api.Preset;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;

/** The evidence that docs/paper.md gives for each misprint. */
class MisprintsTest {
    /** Returns a model file with a correction undone. */
    private static Problem asPrinted(Example example, String corrected, String printed) throws IOException {
        String model = Files.readString(Path.of("models", "paper", example + ".nsdp"));
        assertTrue(model.contains(corrected));
        return ProblemFiles.parseModel(model.replace(corrected, printed));
    }

    private static double violation(Problem problem, double... x) {
        return Solver.violation(problem, x, ViolationMeasure.MAX);
    }

    @Test
    void thePapersPointsHaveItsViolationsOnlyWithTheMissingTerm() throws IOException {
        Problem printed = asPrinted(Example.ROSEN_SUZUKI, "+ 2*x(1) - x(2)", "- x(2)");
        double[] reported = {-0.0425, -1.1544, 1.1113, -1.3594};

        assertEquals(0.04314, violation(PaperProblems.rosenSuzuki(0), reported), 1e-3);
        assertEquals(0.04314 + 2 * 0.0425, violation(printed, reported), 1e-3);
    }

    /**
     * The value −44.4735 is Lagrange's dual bound, and owes nothing to the solver. Each function as printed is
     * Σ(aᵢxᵢ² + bᵢxᵢ) + c. So is the Lagrangian, whose least value c − Σbᵢ²/4aᵢ bounds the minimum from below for any
     * multipliers that keep a positive. These maximise it, and a feasible point that attains it is a global minimum.
     */
    @Test
    void asPrintedRosenSuzukiHasAnotherMinimum() throws IOException {
        double[] weights = {1, 1.94586092, -0.38912816, 1.37554802};
        double[][] squares = {{1, 1, 2, 1}, {1, 1, 1, 1}, {1, 2, 1, 2}, {2, 1, 1, 0}};
        double[][] slopes = {{-5, -5, -21, 7}, {1, -1, 1, -1}, {-1, 0, 0, -1}, {0, -1, 0, -1}};
        double bound = -8 * weights[1] - 9 * weights[2] - 5 * weights[3];
        double[] x = new double[4];
        for (int i = 0; i < x.length; i++) {
            double a = 0;
            double b = 0;
            for (int function = 0; function < weights.length; function++) {
                a += weights[function] * squares[function][i];
                b += weights[function] * slopes[function][i];
            }
            assertTrue(a > 0);
            x[i] = -b / (2 * a);
            bound -= b * b / (4 * a);
        }
        Problem printed = asPrinted(Example.ROSEN_SUZUKI, "+ 2*x(1) - x(2)", "- x(2)");

        assertEquals(-44.4735, bound, 1e-6);
        assertEquals(0, violation(printed, x), 1e-6);
        assertEquals(bound, Solver.create().solve(printed).objective(), 1e-4);
    }

    @Test
    void theRepeatedBlockLeavesTheFirstAnswerAsItIs() throws IOException {
        Result result = Solver.create()
                .solve(
                        asPrinted(Example.ISOLATED, "1 - x(1)", "1 + x(1)"),
                        Options.builder().preset(Preset.PAPER).build());

        assertEquals(Status.LEAST_VIOLATION, result.status(), result.message());
        assertArrayEquals(new double[] {0, 0}, result.x(), 1e-3);
        assertEquals(1, result.violation(), 1e-5);
    }

    @Test
    void aDirectionLeadsFromTheThirdSolutionIntoTheInterior() {
        double t = 1e-6;
        double[] values = PaperProblems.counterexample().newEvaluator().constraints(new double[] {2 + t, 3 + 4 * t, t});

        // The equalities hold to second order, and the block becomes negative definite to first.
        assertArrayEquals(new double[] {0, 0, -3 - 4 * t, 0, -t}, values, 2 * t * t);
    }

    @Test
    void theSixthHasAFeasiblePointBelowThePapers() {
        Problem problem = PaperProblems.hockSchittkowski(1);
        double[] lower = {2.75864, 2.52783, 1, 5, 9.86681, 0};

        assertEquals(0, violation(problem, lower), 1e-4);
        assertEquals(87.7105, problem.newEvaluator().objective(lower), 1e-3);
    }
}
