package org.nsdp.examples.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Constraint;
import org.nsdp.api.DerivativeChecker;
import org.nsdp.api.Options;
import org.nsdp.api.PointKind;
import org.nsdp.api.Preset;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;

/** The problems in Java and as model files are the same, and the default preset solves them from every start. */
class PaperProblemsTest {
    private static final Solver SOLVER = Solver.create();

    private static Problem file(Example example, String start) {
        return ProblemFiles.read(
                Path.of("models", "paper", example + ".nsdp"),
                example.hasManyStarts() ? Map.of("x0", start) : Map.of());
    }

    @ParameterizedTest
    @EnumSource
    void theModelFileStatesTheSameProblem(Example example) {
        Problem java = example.problem(3);
        Problem file = file(example, "3");

        assertArrayEquals(file.start(), java.start());
        assertArrayEquals(file.lower(), java.lower());
        assertArrayEquals(file.upper(), java.upper());
        assertEquals(file.cones(), java.cones());
        assertEquals(names(file), names(java));
        Random random = new Random(1);
        for (int k = 0; k < 20; k++) {
            double[] x = random.doubles(java.size(), -3, 3).toArray();
            assertEquals(file.newEvaluator().objective(x), java.newEvaluator().objective(x), 1e-11);
            assertArrayEquals(
                    file.newEvaluator().constraints(x), java.newEvaluator().constraints(x), 1e-11);
        }
        assertEquals(List.of(), DerivativeChecker.check(java));
    }

    private static List<String> names(Problem problem) {
        return problem.constraints().stream().map(Constraint::name).toList();
    }

    @ParameterizedTest
    @CsvSource({
        "ISOLATED, LEAST_VIOLATION, 1, 0, 1e-4",
        "NACTIVE, LEAST_VIOLATION, 0.333333333, -0.333333333, 1e-4",
        "COUNTEREXAMPLE, OPTIMAL, 0, 2, 1e-4",
        "CUSP, OPTIMAL, 0, 1, 1e-3"
    })
    void solvesTheFirstFour(Example example, Status status, double violation, double objective, double tolerance) {
        for (Problem problem : List.of(example.problem(0), file(example, ""))) {
            Result result = SOLVER.solve(problem);

            assertEquals(status, result.status(), result.message());
            assertEquals(violation, result.violation(), 1e-5);
            assertEquals(objective, result.objective(), tolerance * (1 + Math.abs(objective)));
        }
    }

    static Stream<String> rosenSuzukiStarts() {
        return Example.ROSEN_SUZUKI.published().stream().map(row -> row.text("start"));
    }

    @ParameterizedTest
    @MethodSource("rosenSuzukiStarts")
    void solvesRosenSuzukiFrom(String start) {
        Result result = SOLVER.solve(file(Example.ROSEN_SUZUKI, start));

        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertArrayEquals(new double[] {0, 1, 2, -1}, result.x(), 1e-3);
        assertEquals(-44, result.objective(), 1e-4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1", "2", "3", "4", "5"})
    void solvesTheSixthFrom(String start) {
        Result result = SOLVER.solve(file(Example.HOCK_SCHITTKOWSKI, start));

        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertTrue(result.objective() <= 89.2383 + 1e-4, "objective " + result.objective());
    }

    /** The paper cites this point from Byrd, Curtis and Nocedal. */
    @Test
    void theSumOfViolationsIsLeastAtTheOriginOfNactive() {
        Result result = SOLVER.solve(
                PaperProblems.nactive(),
                Options.builder().violation(ViolationMeasure.SUM).build());

        assertEquals(Status.LEAST_VIOLATION, result.status(), result.message());
        assertArrayEquals(new double[] {0, 0}, result.x(), 1e-3);
        assertEquals(0.5, result.violation(), 1e-5);
    }

    @ParameterizedTest
    @EnumSource
    void theCuspIsAFritzJohnPointAndTheThirdSolutionAKktPoint(Preset preset) {
        Options options = Options.builder().preset(preset).build();

        assertEquals(
                PointKind.FRITZ_JOHN,
                SOLVER.solve(PaperProblems.cusp(), options).point());
        assertEquals(
                PointKind.KKT,
                SOLVER.solve(PaperProblems.counterexample(), options).point());
    }
}
