package org.nsdp.examples.paper;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Iteration;
import org.nsdp.api.Options;
import org.nsdp.api.Preset;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.core.Solver;

/** The preset {@code paper} gives the results that the paper prints. Every expected figure is from its section 6. */
class PaperPresetTest {
    private static final Solver SOLVER = Solver.create();
    private static final double TOLERANCE = 1e-3;

    private static Result solve(Problem problem) {
        return SOLVER.solve(problem, Options.builder().preset(Preset.PAPER).build());
    }

    /** The third table prints x to two decimals only. */
    @ParameterizedTest
    @CsvSource({"ISOLATED, 1e-3", "NACTIVE, 1e-3", "COUNTEREXAMPLE, 5e-3"})
    void followsTheWholeTable(Example example, double toleranceOfX) {
        List<Example.Row> published = example.published();
        List<Iteration> history = solve(example.problem(0)).history();

        assertEquals(published.size(), history.size());
        for (int k = 0; k < published.size(); k++) {
            assertMatches(published.get(k), history.get(k), toleranceOfX);
        }
    }

    @Test
    void followsTheFirstRowsOfTheFourthTable() {
        List<Iteration> history = solve(PaperProblems.cusp()).history();

        for (int k = 0; k < 3; k++) {
            assertMatches(Example.CUSP.published().get(k), history.get(k), TOLERANCE);
        }
    }

    private static void assertMatches(Example.Row row, Iteration iterate, double toleranceOfX) {
        String where = " of iterate " + iterate.index();
        assertArrayEquals(row.x(), iterate.x(), toleranceOfX, "x" + where);
        assertEquals(row.number("step"), iterate.step(), TOLERANCE, "‖d‖" + where);
        assertEquals(row.number("linearized"), iterate.linearizedViolation(), TOLERANCE, "l_v" + where);
        assertEquals(row.number("violation"), iterate.violation(), TOLERANCE, "v" + where);
        assertEquals(row.number("objective"), iterate.objective(), TOLERANCE, "f" + where);
    }

    @Test
    void reachesTheLimitPointsOfTheFirstFour() {
        assertEndsAt(PaperProblems.isolated(), Status.LEAST_VIOLATION, 1, 0, 0);
        assertEndsAt(PaperProblems.nactive(), Status.LEAST_VIOLATION, 0.3333, -0.3333, 0);
        assertEndsAt(PaperProblems.counterexample(), Status.OPTIMAL, 0, 2, 3, 0);
        assertEndsAt(PaperProblems.cusp(), Status.OPTIMAL, 0, 1, 0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2, 3, 4, 5, 10})
    void solvesRosenSuzukiFrom(double start) {
        Result result = assertEndsAt(PaperProblems.rosenSuzuki(start), Status.OPTIMAL, 0, 0, 1, 2, -1);

        assertEquals(-44, result.objective(), 1e-4);
    }

    @Test
    void findsBothInfeasiblePointsOfRosenSuzuki() {
        Result plus = assertEndsAt(PaperProblems.rosenSuzuki(1), Status.LEAST_VIOLATION, 0.7201, 0, 1.3788, 2.2799, 0);
        Result minus = assertEndsAt(
                PaperProblems.rosenSuzuki(-1), Status.LEAST_VIOLATION, 0.04314, -0.0425, -1.1544, 1.1113, -1.3594);

        assertEquals(-42.4746, plus.objective(), TOLERANCE);
        assertEquals(-21.2158, minus.objective(), TOLERANCE);
        assertEquals(0.04314, minus.violation(), 5e-5);
    }

    @Test
    void reachesThePapersValueOfTheSixthOrALowerOne() {
        Result result = solve(PaperProblems.hockSchittkowski(2));

        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertTrue(result.objective() <= 89.2383 + 1e-4, "objective " + result.objective());
    }

    private static Result assertEndsAt(Problem problem, Status status, double violation, double... x) {
        Result result = solve(problem);
        assertEquals(status, result.status(), result.message());
        assertArrayEquals(x, result.x(), TOLERANCE);
        assertEquals(violation, result.violation(), TOLERANCE);
        return result;
    }
}
