package org.nsdp.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.internal.Text;

class ExplanationTest {
    private static Problem problem(Variable variable) {
        return Problem.declare().variable(variable).build(problem -> {
            throw new AssertionError("an explanation evaluates nothing");
        });
    }

    private static ConstraintResult row(Constraint constraint, double violation, double weight) {
        return ConstraintResult.builder(constraint)
                .violation(violation)
                .conflictWeight(weight)
                .active(true)
                .multiplier(new DMatrixRMaj(new double[] {2.5}))
                .build();
    }

    private static ConstraintResult row(String name, double violation, double weight) {
        return row(Constraint.inequality(name, 1, 1), violation, weight);
    }

    private static Result.Builder result(Status status, ConstraintResult... constraints) {
        return Result.builder(problem(Variable.scalar("width")), status, new double[] {1.5})
                .objective(3)
                .violation(status == Status.OPTIMAL ? 0 : 0.5)
                .constraints(List.of(constraints));
    }

    private static Suspect suspect(ConstraintResult row, double share) {
        return Suspect.of(Requirement.of(row.constraint(), 0), row.violation(), share, 2, List.of());
    }

    @Test
    void namesTheSuspectsAndSetsOtherViolationsApartWithoutClearingThem() {
        ConstraintResult light = row(Constraint.inequality("light", 1, 1).withText("x <= 1"), 0.5, 0.25);
        String text = result(Status.LEAST_VIOLATION, light, row("other", 0.125, 0), row("satisfied", 0, 0))
                .suspects(List.of(suspect(light, 0.4)))
                .infeasibility(Infeasibility.PROVEN)
                .build()
                .explain()
                .toString()
                .replaceAll(" +", " ");
        assertTrue(text.contains("light x <= 1 0.5 40% 2\n\nAlso violated"), text);
        assertTrue(text.contains("other inequality 0.125") && text.contains("nsdp diagnose"), text);
        assertTrue(text.contains("This is proven") && text.contains("--violation sum"), text);
        assertFalse(text.contains("satisfied inequality") || text.contains("--starts"), text);
    }

    @Test
    void roundingNoisePrintsAsZeroButATinyUnitDoesNot() {
        Problem problem = Problem.builder(Variable.vector("x", 2), Variable.scalar("farads"))
                .start(0, 0, 1e-15)
                .build();
        String text = Result.builder(problem, Status.OPTIMAL, new double[] {8e-16, 3e-9, 2e-15})
                .objective(-4e-17)
                .violation(8e-16)
                .build()
                .explain()
                .toString();
        assertTrue(
                text.contains("Objective 0, violation 0\n") && text.contains("x = [0; 3e-9]\n  farads = 2e-15"), text);
    }

    @Test
    void aLocalVerdictSaysSoAndSuggestsOtherStarts() {
        Explanation explanation = result(Status.LEAST_VIOLATION, row("disc", 0.5, 1))
                .infeasibility(Infeasibility.LOCAL)
                .build()
                .explain();
        assertTrue(explanation.headline().contains("locally infeasible"));
        assertTrue(explanation.advice().toString().contains("--starts"));
    }

    @Test
    void anOptimumShowsVariablesAndMultipliers() {
        Explanation explanation =
                result(Status.OPTIMAL, row("limit", 0, 0)).build().explain();
        String text = explanation.toString().replaceAll(" +", " ");
        assertTrue(text.contains("width = 1.5\n") && text.contains("limit inequality 2.5\n"), text);
        assertEquals(List.of(), explanation.advice());
    }

    @Test
    void everyOtherStatusHasAdvice() {
        for (Status status : EnumSet.complementOf(EnumSet.of(Status.OPTIMAL))) {
            assertFalse(result(status).build().explain().advice().isEmpty(), status.name());
        }
    }

    @Test
    void aLargeResultFitsOnAScreen() {
        Problem problem = problem(Variable.symmetric("P", 200));
        List<ConstraintResult> rows =
                IntStream.range(0, 10_000).mapToObj(k -> row("c" + k, 1, 1e-4)).toList();
        String text = Result.builder(problem, Status.LEAST_VIOLATION, new double[problem.size()])
                .constraints(rows)
                .suspects(rows.stream().map(row -> suspect(row, 1e-4)).toList())
                .build()
                .explain()
                .toString();
        assertTrue(text.contains("and 9988 more") && text.contains("200 x 200"), text);
        assertTrue(text.lines().count() < 50 && text.lines().allMatch(line -> line.length() <= 120), text);
    }

    @ParameterizedTest
    @CsvSource({"-0.0, 0", "1200, 1200", "0.33333333, 0.333333", "-2.5e-9, -2.5e-9", "999999.9, 1e6", "NaN, NaN"})
    void numbersAreShort(double value, String text) {
        assertEquals(text, Text.number(value));
    }
}
