package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.core.Samples.SOLVER;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Conflict;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemBuilder;
import org.nsdp.api.Result;
import org.nsdp.api.ScalarFunction;
import org.nsdp.api.Status;
import org.nsdp.core.internal.diagnosis.Diagnoser;

class DiagnoseCallbacksTest {
    private static ScalarFunction disc(int first, double centre) {
        return ScalarFunction.of(x -> Math.pow(x[first] - centre, 2) + x[first + 1] * x[first + 1] - 1);
    }

    /** Two pairs of unit discs, whose centres are 3 and 4 apart. A radius must grow to 2 and to 3. */
    private static ProblemBuilder discs() {
        return Problem.builder(4)
                .atMostZero("a", disc(0, 0).convex())
                .atMostZero("b", disc(0, 3).convex())
                .atMostZero("c", disc(2, 0))
                .atMostZero("d", disc(2, 4));
    }

    @Test
    void aPromiseOfConvexityMakesTheConflictProven() {
        Diagnosis diagnosis = SOLVER.diagnose(discs().build());
        assertEquals("INFEASIBLE [[a, b], [c, d]]", diagnosis.toString());
        assertEquals(
                List.of(Infeasibility.PROVEN, Infeasibility.LOCAL),
                diagnosis.conflicts().stream().map(Conflict::infeasibility).toList());
        diagnosis.conflicts().get(0).members().forEach(member -> assertEquals(3, member.relaxBy(), 1e-4));
        diagnosis.conflicts().get(1).members().forEach(member -> assertEquals(8, member.relaxBy(), 1e-4));
        assertTrue(diagnosis.isComplete());
        assertEquals(
                11,
                diagnosis.plan().stream().mapToDouble(Conflict.Member::relaxBy).sum(),
                2e-3);
    }

    @Test
    void whatFailsOutsideABoundDoesNotHinderAConflictThatItIsNotIn() {
        Problem problem = Problem.builder(1)
                .minimize(x -> {
                    throw new IllegalStateException("the objective plays no part");
                })
                .atMostZero("innocent", x -> -Math.sqrt(x[0]))
                .atMostZero(
                        "negative",
                        ScalarFunction.of(x -> Math.exp(x[0]) - Math.exp(-1)).convex())
                .bounds(0, 1, 9)
                .build();
        Conflict conflict = SOLVER.diagnose(problem).conflicts().get(0);
        assertEquals("[negative, x(1) >= 1]", conflict.toString());
        assertEquals(-2, conflict.members().get(1).change(), 1e-4);
    }

    @Test
    void aVariableWhoseSlopeVanishesNearTheStartIsStillUsed() {
        Problem problem = Problem.builder(2)
                .atLeastZero("far", ScalarFunction.of(x -> x[0] - 5).affine())
                .atMostZero("hinge", x -> x[0] - 1 + Math.pow(Math.max(0, x[0] - 2), 3) * x[1])
                .build();
        assertEquals(Diagnosis.Status.FEASIBLE, SOLVER.diagnose(problem).status());
    }

    @Test
    void aLocalConflictFallsWhenTheSearchForAnAmountSatisfiesIt() {
        Problem problem = Problem.builder(1)
                .atLeastZero("far", x -> x[0] * x[0] - 4)
                .start(1)
                .build();
        // This solver is stuck at its start unless it has an objective, as only the search for an amount has.
        BiFunction<Problem, Options, Result> stuck =
                (part, options) -> part.objectiveDegree() != Problem.Degree.CONSTANT
                        ? SOLVER.solve(part, options)
                        : Result.builder(part, Status.LEAST_VIOLATION, part.start())
                                .infeasibility(Infeasibility.LOCAL)
                                .violation(3)
                                .boundMultipliers(new double[part.size()])
                                .constraints(List.of(ConstraintResult.builder(
                                                part.constraints().get(0))
                                        .multiplier(new DMatrixRMaj(new double[] {1}))
                                        .build()))
                                .build();
        Diagnosis diagnosis = new Diagnoser(stuck, problem, Options.defaults(), problem.start(), soFar -> {}).run();
        assertEquals(Diagnosis.Status.FEASIBLE, diagnosis.status());
        assertTrue(Math.abs(diagnosis.point().orElseThrow()[0]) > 2 - 1e-6);
    }

    @Test
    void aCancelledDiagnosisKeepsWhatItHasFound() {
        AtomicBoolean cancelled = new AtomicBoolean();
        List<Integer> solves = new ArrayList<>();
        Diagnosis diagnosis = SOLVER.diagnose(
                discs().build(), Options.builder().cancelWhen(cancelled::get).build(), soFar -> {
                    solves.add(soFar.solves());
                    cancelled.set(!soFar.conflicts().isEmpty());
                });
        assertEquals("[a, b]", diagnosis.conflicts().get(0).toString());
        assertFalse(diagnosis.isComplete());
        assertEquals("it was cancelled", diagnosis.message());
        assertEquals(solves.stream().sorted().toList(), solves);
    }

    @Test
    void withNoTimeOrNoValueAtTheStartNothingIsClaimed() {
        Diagnosis late = SOLVER.diagnose(
                discs().build(), Options.builder().timeLimit(Duration.ZERO).build());
        assertEquals(Diagnosis.Status.UNDECIDED, late.status());
        assertTrue(late.message().contains("time limit"), late.message());

        Diagnosis undefined = SOLVER.diagnose(Problem.builder(1)
                .atMostZero("root", x -> Math.sqrt(-1 - x[0] * x[0]))
                .build());
        assertEquals(Diagnosis.Status.UNDECIDED, undefined.status());
        assertTrue(undefined.message().contains("'root'"), undefined.message());
    }
}
