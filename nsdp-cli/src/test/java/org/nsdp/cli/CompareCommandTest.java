package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.nsdp.api.Options;
import org.nsdp.api.Status;
import org.nsdp.cli.internal.compare.Combination;
import org.nsdp.cli.internal.compare.Comparison;
import org.nsdp.cli.internal.compare.Run;

class CompareCommandTest {
    @TempDir
    Path folder;

    @Test
    void everyCombinationGetsTheTotalsOfItsSolves() {
        Path slow = Nsdp.write(folder, "slow.nsdp", Nsdp.ROSENBROCK);
        Path infeasible = Nsdp.write(folder, "infeasible.nsdp", Nsdp.INFEASIBLE);
        Nsdp run = Nsdp.run(
                "compare", "--json", "--hessian", "exact,bfgs", "--line-search", "armijo,armijo-soc", slow, infeasible);
        assertEquals(List.of(0, 5L), List.of(run.status(), run.out().lines().count()));
        assertEquals(
                List.of("bfgs", "armijo", "2"),
                List.of(run.at(2, "/components/hessian"), run.at(2, "/components/lineSearch"), run.at(2, "/solved")));
        Nsdp alone = Nsdp.run("solve", "--json", "--hessian", "bfgs", "--line-search", "armijo", slow, infeasible);
        for (String cost : List.of("/iterations", "/subproblems", "/evaluations")) {
            assertEquals(
                    Long.parseLong(alone.at(0, cost)) + Long.parseLong(alone.at(1, cost)),
                    Long.parseLong(run.at(2, cost)));
        }
    }

    @Test
    void aBadFileIsLeftOutAndABadNameRefused() {
        Path model = Nsdp.write(folder, "a.nsdp", Nsdp.FEASIBLE);
        Nsdp run = Nsdp.run("compare", "--csv", "--preset", "all", folder.resolve("absent.nsdp"), model);
        run.assertRefused("absent.nsdp");
        List<String> lines = run.out().lines().toList();
        assertEquals(
                "preset,qsdp,hessian,merit,lineSearch,problems,solved,best,iterations,subproblems,evaluations,seconds,atLimit,method,methods,default",
                lines.get(0));
        assertTrue(lines.get(2).startsWith("paper,ipm,bfgs,l1,armijo,1,1,"), run.out());
        Nsdp.run("compare", "--hessian", "bfgs,newton", model).assertRefused("newton");
        Nsdp.run("compare", "--json", "--csv", model).assertRefused("either");
    }

    @Test
    void aParameterIsSweptWhereItsComponentIsUsed() {
        Path slow = Nsdp.write(folder, "slow.nsdp", Nsdp.ROSENBROCK);
        Nsdp run = Nsdp.run("compare", "--json", "--hessian", "bfgs,lbfgs", "--option", "lbfgs.memory=1, 10", slow);

        assertEquals(List.of(0, 4L), List.of(run.status(), run.out().lines().count()), run.out());
        assertEquals(
                List.of("", "lbfgs.memory=1", "lbfgs.memory=10"),
                List.of(run.at(0, "/options"), run.at(1, "/options"), run.at(2, "/options")));
        Nsdp alone = Nsdp.run("solve", "--json", "--hessian", "lbfgs", "--option", "lbfgs.memory=1", slow);
        assertEquals(alone.at(0, "/evaluations"), run.at(1, "/evaluations"));
        Nsdp.run("compare", "--hessian", "bfgs", "--option", "lbfgs.memory=3,many", slow)
                .assertRefused("'many'");
    }

    @Test
    void penaltyRulesAreListedChosenAndCompared() {
        Path model = Nsdp.write(folder, "a.nsdp", Nsdp.INFEASIBLE);
        assertTrue(Nsdp.run("plugins").out().contains("--penalty\n  paper: "));
        assertEquals(
                "paper",
                Nsdp.run("solve", "--json", "--penalty", "paper", model).at(0, "/components/penalty"));

        String csv = Nsdp.run("compare", "--csv", "--penalty", "all", "--option", "paper.delta=0.5,0.9", model)
                .out();

        assertEquals(
                List.of(
                        "penalty,options,problems,solved",
                        "paper,paper.delta=0.5,1,1",
                        "paper,paper.delta=0.9,1,1",
                        "steered,,1,1",
                        "steered,,1,1"),
                csv.lines()
                        .map(line ->
                                String.join(",", List.of(line.split(",", -1)).subList(5, 9)))
                        .toList());
    }

    @Test
    void theDefaultIsARowOnceAndHasTheAnswerOfSolve() {
        Path model = Nsdp.write(folder, "a.nsdp", Nsdp.BILINEAR);
        Nsdp alone = Nsdp.run("solve", "--json", model);
        Nsdp run = Nsdp.run("compare", "--json", "--per-file", "--hessian", "exact", "--option", "escapes=0", model);
        assertEquals(List.of("false", "true"), List.of(run.at(0, "/default"), run.at(1, "/default")));
        for (String field : List.of("/objective", "/iterations", "/evaluations", "/methods/0")) {
            assertEquals(alone.at(field), run.at(1, field), field);
        }
        assertEquals(List.of("sqp", "barrier"), List.of(run.at(0, "/methods/0"), run.at(1, "/methods/0")));
        assertEquals(
                List.of("auto", "barrier", "sqp"),
                Nsdp.run("compare", "--csv", "--method", "all", model)
                        .out()
                        .lines()
                        .skip(1)
                        .map(line -> line.split(",", -1)[13])
                        .toList());
    }

    @Test
    void theTableSaysWhatRanAndUnderWhichLimits() {
        Path model = Nsdp.write(folder, "a.nsdp", Nsdp.ROSENBROCK);
        String table = Nsdp.run(
                        "compare",
                        "--method",
                        "auto,barrier",
                        "--hessian",
                        "sr1",
                        "--max-iterations",
                        "3",
                        "--time-limit",
                        "60",
                        model)
                .out();
        for (String line : List.of(
                "sr1 +auto: sqp +1 +0 .* 1",
                "barrier \\+ sr1 +barrier +1 +0 .* 1",
                "default +auto: sqp .*",
                "Limits of each run: 3 iterations, 60 s, tolerance 1e-6.",
                ".*auto leaves out a method.*",
                "'barrier \\+ sr1' never called sr1.")) {
            assertTrue(table.lines().anyMatch(each -> each.matches(line)), line + " in\n" + table);
        }
    }

    private static Run run(Status status, double objective, double violation, int iterations) {
        return new Run(
                "=SUM(1,\"2\").nsdp",
                status.name(),
                objective,
                violation,
                iterations,
                1,
                1,
                1,
                Map.of(),
                "",
                List.of(),
                List.of());
    }

    private static Comparison of(Run... pairs) {
        Comparison comparison = new Comparison(
                List.of(new Combination("a", Options.defaults()), new Combination("b", Options.defaults())));
        for (int k = 0; k < pairs.length; k += 2) {
            comparison.add(List.of(pairs[k], pairs[k + 1]), false);
        }
        return comparison;
    }

    @Test
    void profilesCompareEachSolvedRunWithTheCheapestSolvedOne() {
        Comparison comparison = of(
                run(Status.OPTIMAL, 1, 0, 10), run(Status.OPTIMAL, 0, 0, 30),
                run(Status.STALLED, 1, 0, 1), run(Status.OPTIMAL, 1, 0, 50),
                run(Status.LEAST_VIOLATION, 0, 2, 1), run(Status.OPTIMAL, 9, 0, 7),
                run(Status.LEAST_VIOLATION, 0, 2, 8), run(Status.LEAST_VIOLATION, 0, 2, 4));
        assertArrayEquals(new double[] {1, 2}, comparison.ratios(0, Comparison.Cost.ITERATIONS));
        assertArrayEquals(new double[] {1, 1, 1, 3}, comparison.ratios(1, Comparison.Cost.ITERATIONS));
        assertEquals(
                List.of("default,,,,,4,2,1,20,4,4,4.0,0,auto,,true", "default,,,,,4,4,4,91,4,4,4.0,0,auto,,true"),
                comparison.totals().csv().lines().skip(1).toList());
    }

    @Test
    void csvKeepsAFormulaAsTextAndANegativeNumberAsANumber() {
        String csv = of(run(Status.OPTIMAL, -1.5, 0, 1), run(Status.STALLED, Double.NaN, 0, 1))
                .perFile()
                .csv();
        assertTrue(
                csv.contains(",\"'=SUM(1,\"\"2\"\").nsdp\",OPTIMAL,true,-1.5,") && csv.contains("STALLED,false,,"),
                csv);
    }
}
