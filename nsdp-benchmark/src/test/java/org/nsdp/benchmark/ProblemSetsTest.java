package org.nsdp.benchmark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Status;
import org.nsdp.api.WarmStart;
import org.nsdp.core.Solver;

/**
 * Solves whole sets of problems, and checks each answer against the set's expected.tsv. Objective and violation are
 * recomputed from the point. A public set is skipped unless its files are there.
 */
class ProblemSetsTest {
    private static final ProblemSets SETS =
            new ProblemSets(Path.of("problems"), Path.of("..", "..", "shared", "problems"));
    private static final Solver SOLVER = Solver.create();

    @ParameterizedTest
    @CsvSource({
        "paper, 24, 24",
        "cases, 14, 14",
        "conflict, 12, 12",
        "verdicts, 11, 11",
        "claims, 13, 13",
        "filters, 24, 24",
        "no-start, 8, 8",
        "degenerate, 33, 33",
        "hs, 107, 111",
        "sdpa-dialects, 6, 6"
    })
    void aSetWithTheDefaults(String set, int need, int of) throws IOException {
        assertScore(need, of, solve(problems(set), Options.builder()));
    }

    @ParameterizedTest
    @CsvSource({"paper, 24", "cases, 14", "conflict, 12"})
    void aSetWithTheSecondSubsolver(String set, int all) throws IOException {
        assertScore(all, all, solve(problems(set), Options.builder().qsdp("ojalgo")));
    }

    @ParameterizedTest
    @CsvSource({"paper, 24, 24", "conflict, 12, 12", "hs, 104, 111"})
    void aSetWithTheFilter(String set, int need, int of) throws IOException {
        assertScore(need, of, solve(problems(set), Options.builder().lineSearch("filter")));
    }

    /** From afar ρ starts tiny, and the huge multipliers must not hide that the objective can still fall. */
    @ParameterizedTest
    @CsvSource({"exact, 1e5", "exact, -3e3", "bfgs, 1e5", "bfgs, -3e3"})
    void theConflictsFromAFarStart(String hessian, double start) throws IOException {
        List<Answer> answers = new ArrayList<>();
        for (Expected each : problems("conflict")) {
            Problem problem = each.read();
            double[] x = new double[problem.size()];
            Arrays.fill(x, start);
            answers.add(Answer.of(
                    each,
                    SOLVER.solve(
                            problem,
                            Options.builder()
                                    .hessian(hessian)
                                    .warmStart(WarmStart.of(x))
                                    .build())));
        }
        assertScore(12, 12, answers);
    }

    @Test
    void outputFeedbackFromFeasibleStarts() throws IOException {
        List<Answer> answers = solve(problems("feedback-warm"), Options.builder());

        assertScore(76, 76, answers);
        assertEquals(List.of(), those(answers, answer -> answer.result().status() == Status.LEAST_VIOLATION));
        int[] iterations = answers.stream()
                .mapToInt(answer -> answer.result().iterations())
                .sorted()
                .toArray();
        double median = (iterations[iterations.length / 2 - 1] + iterations[iterations.length / 2]) / 2.0;
        // A barrier step is one factorisation, and an SQP step thirty or more.
        assertTrue(median <= 40, "the median is " + median + " iterations");
    }

    @ParameterizedTest
    @CsvSource({
        "sdplib, control1 control2 gpp100 hinf2 hinf9 infd1 infp1 mcp100 qap5 theta1 truss1 truss4 truss5",
        "scale, channel-100 channel-1000 correlation-10 correlation-20"
    })
    void theQuickFilesOfASlowSet(String set, String files) throws IOException {
        Set<String> names = Set.of(files.split(" ", -1));
        List<Expected> quick = problems(set).stream()
                .filter(each -> names.contains(each.name()))
                .toList();

        assertScore(names.size(), names.size(), solve(quick, Options.builder()));
    }

    private static List<Expected> problems(String set) throws IOException {
        assumeTrue(!SETS.present(set).isEmpty(), "the public set " + set + " is not in " + SETS.fetched());
        return SETS.listed(set);
    }

    private static List<Answer> solve(List<Expected> problems, Options.Builder builder) {
        Options options = builder.threads(1).build();
        return problems.parallelStream()
                .map(each -> Answer.of(each, SOLVER, options))
                .toList();
    }

    private static void assertScore(int need, int of, List<Answer> answers) {
        assertEquals(of, answers.size(), "the number of problems");
        assertEquals(List.of(), those(answers, Answer::isFalseClaim), "false claims");
        List<Answer> wrong = those(answers, answer -> !answer.isRight());
        assertTrue(
                of - wrong.size() >= need, () -> need + " of " + of + " must be right, but these are wrong: " + wrong);
    }

    private static List<Answer> those(List<Answer> answers, Predicate<Answer> test) {
        return answers.stream().filter(test).toList();
    }
}
