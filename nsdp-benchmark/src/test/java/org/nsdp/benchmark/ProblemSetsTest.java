package org.nsdp.benchmark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.api.WarmStart;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;

/**
 * Solves whole sets of problems, and checks each answer against the set's expected.tsv. Objective and violation are
 * recomputed from the point. Two sets come with the tests; the others are skipped unless they are in ../shared.
 */
class ProblemSetsTest {
    private static final Path BUNDLED = Path.of("problems");
    private static final Path SHARED = Path.of("..", "..", "shared", "problems");
    private static final Solver SOLVER = Solver.create();

    private record Answer(Expected expected, Result result) {
        double objective() {
            Problem problem = result.problem();
            return (problem.maximizes() ? -1 : 1) * problem.newEvaluator().objective(result.x());
        }

        double violation() {
            return Solver.violation(result.problem(), result.x(), ViolationMeasure.MAX);
        }

        boolean hasVerdict() {
            return result.status() == Status.OPTIMAL || result.status() == Status.LEAST_VIOLATION;
        }

        boolean isRight() {
            String status = result.status().name();
            return hasVerdict()
                    ? expected.accepts(status, objective(), violation())
                    : expected.status().equals(status);
        }

        /** Returns whether the point itself refutes what the result says of it. */
        boolean isFalseClaim() {
            boolean sameObjective = Math.abs(objective() - result.objective()) <= 1e-6 * (1 + Math.abs(objective()));
            boolean feasible = violation() <= 1e-5
                    && IntStream.range(0, result.problem().size()).allMatch(this::isWithinBounds);
            return hasVerdict() && !(sameObjective && feasible == (result.status() == Status.OPTIMAL));
        }

        private boolean isWithinBounds(int index) {
            double value = result.x()[index];
            return result.problem().lower()[index] <= value
                    && value <= result.problem().upper()[index];
        }

        @Override
        public String toString() {
            return expected.name() + ": " + result.status() + ", f = " + objective() + ", v = " + violation();
        }
    }

    @ParameterizedTest
    @CsvSource({"cases, ipm, 14, 14", "conflict, ipm, 12, 12", "cases, ojalgo, 13, 14", "conflict, ojalgo, 11, 12"})
    void aBundledSet(String set, String subsolver, int need, int of) throws IOException {
        assertScore(need, of, solve(Expected.read(BUNDLED.resolve(set)).values(), subsolver));
    }

    @ParameterizedTest
    @CsvSource({"paper, ipm, 24, 24", "paper, ojalgo, 23, 24", "hs, ipm, 104, 111", "sdpa-dialects, ipm, 6, 6"})
    void aSharedSet(String set, String subsolver, int need, int of) throws IOException {
        assertScore(need, of, solve(shared(set), subsolver));
    }

    /** From afar ρ starts tiny, and the huge multipliers must not hide that the objective can still fall. */
    @ParameterizedTest
    @CsvSource({"exact, 1e5", "exact, -3e3", "bfgs, 1e5", "bfgs, -3e3"})
    void theConflictsFromAFarStart(String hessian, double start) throws IOException {
        List<Answer> answers = new ArrayList<>();
        for (Expected each : Expected.read(BUNDLED.resolve("conflict")).values()) {
            Problem problem = ProblemFiles.read(each.file());
            double[] x = new double[problem.size()];
            Arrays.fill(x, start);
            answers.add(new Answer(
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
        List<Answer> answers = solve(shared("feedback-warm"), "ipm");

        assertScore(70, 76, answers);
        assertEquals(List.of(), those(answers, answer -> answer.result().status() == Status.LEAST_VIOLATION));
        int[] iterations = answers.stream()
                .mapToInt(answer -> answer.result().iterations())
                .sorted()
                .toArray();
        double median = (iterations[iterations.length / 2 - 1] + iterations[iterations.length / 2]) / 2.0;
        assertTrue(median <= 25, "the median is " + median + " iterations");
    }

    @ParameterizedTest
    @CsvSource({
        "sdplib, control1 control2 gpp100 hinf2 hinf9 infd1 infp1 mcp100 qap5 theta1 truss1 truss4 truss5",
        "scale, channel-100 channel-1000 correlation-10 correlation-20"
    })
    void theQuickFilesOfASlowSet(String set, String files) throws IOException {
        Set<String> names = Set.of(files.split(" ", -1));
        List<Expected> quick =
                shared(set).stream().filter(each -> names.contains(each.name())).toList();

        assertScore(names.size(), names.size(), solve(quick, "ipm"));
    }

    private static Collection<Expected> shared(String set) throws IOException {
        assumeTrue(Files.isDirectory(SHARED.resolve(set)), "the set " + set + " is not in ../shared/problems");
        return Expected.read(SHARED.resolve(set)).values();
    }

    private static List<Answer> solve(Collection<Expected> problems, String subsolver) {
        Options options = Options.builder().qsdp(subsolver).threads(1).build();
        return problems.parallelStream()
                .map(each -> new Answer(each, SOLVER.solve(ProblemFiles.read(each.file()), options)))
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
