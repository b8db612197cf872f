package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;

/** What is reported is that of norm, abs and max themselves, and never that of their helpers. */
class WrittenModelTest {
    private static final Solver SOLVER = Solver.create();

    private final SplittableRandom random = new SplittableRandom(Long.getLong("written.seed", 1));

    /** A function of x(1) and x(2), in the language and in Java. */
    private record Formula(String text, ToDoubleFunction<double[]> java) {
        double at(double[] x) {
            return java.applyAsDouble(x);
        }
    }

    private Formula smooth() {
        int a = random.nextInt(1, 4);
        int b = random.nextInt(-3, 4);
        int c = random.nextInt(-5, 6);
        return random.nextInt(4) > 0
                ? new Formula("(%d*x(1) + %d*x(2) + %d)".formatted(a, b, c), x -> a * x[0] + b * x[1] + c)
                : new Formula("(x(2)^2 + %d*x(1) + %d)".formatted(b, c), x -> x[1] * x[1] + b * x[0] + c);
    }

    private Formula kinked(int depth) {
        Formula p = depth == 0 ? smooth() : kinked(depth - 1);
        Formula q = depth == 0 ? smooth() : kinked(random.nextInt(depth));
        String pq = p.text + ", " + q.text;
        return switch (depth == 0 ? random.nextInt(7) : random.nextInt(5, 10)) {
            case 0 -> new Formula("abs(" + p.text + ")", x -> Math.abs(p.at(x)));
            case 1 -> new Formula("norm([" + pq + "])", x -> Math.hypot(p.at(x), q.at(x)));
            case 2 -> new Formula("norm([" + pq + "], 1)", x -> Math.abs(p.at(x)) + Math.abs(q.at(x)));
            case 3 -> new Formula("norm([" + pq + "], Inf)", x -> Math.max(Math.abs(p.at(x)), Math.abs(q.at(x))));
            case 4 ->
                new Formula(
                        "norm([" + pq + "; " + q.text + ", " + p.text + "])",
                        x -> Math.abs(p.at(x)) + Math.abs(q.at(x)));
            case 5 -> new Formula("max(" + pq + ")", x -> Math.max(p.at(x), q.at(x)));
            case 6 ->
                new Formula(
                        "lambda_max([" + p.text + ", 1; 1, " + q.text + "])",
                        x -> (p.at(x) + q.at(x)) / 2 + Math.hypot((p.at(x) - q.at(x)) / 2, 1));
            case 7 -> new Formula("tanh(" + p.text + ")", x -> Math.tanh(p.at(x)));
            case 8 -> new Formula("sqrt(1 + max(" + p.text + ", 0))", x -> Math.sqrt(1 + Math.max(p.at(x), 0)));
            default -> new Formula("(" + p.text + " + 2*" + q.text + ")", x -> p.at(x) + 2 * q.at(x));
        };
    }

    private static void assertClose(double expected, double actual, String message) {
        assertEquals(expected, actual, 1e-9 * (1 + Math.abs(expected)), message);
    }

    @Test
    void everyFigureEqualsAnIndependentEvaluation() {
        for (int trial = 0; trial < Integer.getInteger("written.trials", 24); trial++) {
            Formula cost = kinked(random.nextInt(3));
            List<Formula> sides = List.of(kinked(random.nextInt(3)), kinked(random.nextInt(2)));
            int[] limits = {random.nextInt(40), random.nextInt(-1, 8)};
            String model = "var x(2) >= -4 <= 4 start %s\nminimize %s + sumsq(x)\nc0: %s <= %d\nc1: %s <= %d"
                    .formatted(
                            Arrays.toString(random.doubles(2, -3, 3).toArray()),
                            cost.text,
                            sides.get(0).text,
                            limits[0],
                            sides.get(1).text,
                            limits[1]);
            Problem problem = ProblemFiles.parseModel(model);
            ToDoubleFunction<double[]> objective = x -> cost.at(x) + x[0] * x[0] + x[1] * x[1];
            ViolationMeasure measure = trial % 4 == 3 ? ViolationMeasure.SUM : ViolationMeasure.MAX;
            ToDoubleFunction<double[]> violation = x -> {
                double first = Math.max(0, sides.get(0).at(x) - limits[0]);
                double second = Math.max(0, sides.get(1).at(x) - limits[1]);
                return measure == ViolationMeasure.SUM ? first + second : Math.max(first, second);
            };
            double[] start = problem.start();
            assertClose(objective.applyAsDouble(start), problem.newEvaluator().objective(start), model);
            assertClose(violation.applyAsDouble(start), Solver.violation(problem, start, measure), model);

            Result result = SOLVER.solve(
                    problem,
                    Options.builder()
                            .violation(measure)
                            .maxIterations(trial % 3 == 0 ? 2 : 60)
                            .build());
            double[] x = result.x();
            assertClose(objective.applyAsDouble(x), result.objective(), model);
            assertClose(violation.applyAsDouble(x), result.violation(), model);
            for (int k = 0; k < limits.length; k++) {
                assertClose(
                        limits[k] - sides.get(k).at(x),
                        result.constraint("c" + k).slack(),
                        model);
            }
            if (trial % 4 == 0) {
                Diagnosis diagnosis = SOLVER.diagnose(
                        problem, Options.builder().maxIterations(60).build());
                for (int k = 0; k < diagnosis.constraints().size(); k++) {
                    double slack = limits[k] - sides.get(k).at(diagnosis.point().orElseThrow());
                    assertClose(slack, diagnosis.constraints().get(k).slack(), model);
                }
            }
        }
    }

    @Test
    void aSlackIsThatOfTheNorms() {
        Result result = SOLVER.solve(
                ProblemFiles.parseModel("var x(2); minimize sumsq(x - [3; 4]); budget: norm(x) + norm(x, 1) <= 100"));
        assertEquals(100 - 5 - 7, result.constraint("budget").slack(), 1e-4);
    }

    @Test
    void aConstraintThatOnlyItsHelpersViolateHolds() {
        Result result = SOLVER.solve(
                ProblemFiles.parseModel("var x(2); var y; minimize y; budget: norm(x, 1) <= 1; a: y >= 10; b: y <= 0"));
        ConstraintResult budget = result.constraint("budget");
        assertClose(1 - Math.abs(result.x()[0]) - Math.abs(result.x()[1]), budget.slack(), result.toString());
    }

    @Test
    void checkEvaluatesTheNormAtTheStart(@TempDir Path folder) {
        Path file = Nsdp.write(folder, "m.nsdp", "var x(2) start [3; 4]; minimize norm(x); norm(x, 1) <= 7.5");
        Nsdp run = Nsdp.run("check", "--json", file);
        assertEquals(List.of(5.0, 0.0), List.of(run.number("/objective"), run.number("/violation")));
    }

    @Test
    void aHelperThatNothingPullsDownHidesNoDescent() {
        // Beyond 0 the slope is 5·sech²(5x) + 2(x − 0.1) > 0, so the one minimum is at 0.
        Result result = SOLVER.solve(ProblemFiles.parseModel("var x start 5; minimize tanh(5*abs(x)) + (x - 0.1)^2"));
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(0.01, result.objective(), 1e-5);
    }

    @Test
    void theOptimumStaysWhereTheRootHasAValue() {
        Result result =
                SOLVER.solve(ProblemFiles.parseModel("var x(2) >= -5 start 1; minimize sum(x); sqrt(max(x)) <= 2"));
        assertEquals(-5, result.objective(), 1e-4);
        assertTrue(Math.max(result.x()[0], result.x()[1]) >= 0, result.toString());
    }
}
