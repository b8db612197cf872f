package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.nsdp.model.Fixtures.assertMatrix;
import static org.nsdp.model.Fixtures.assertSameProblem;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Requirement;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.Variable;

/** Lists of variables and diagonal variables, against the same models written out. */
class VariableListTest {
    private static final String SPELT_OUT = """
            var P1(2, 2) symmetric >= -1 start eye(2)
            var P2(3, 3) symmetric >= -2 start 2*eye(3)
            var d(2) >= 1
            minimize trace(P1^2) + trace(P2^2) + sumsq(diag(d)*P1)
            """;

    private static List<String> entryNames(Problem problem) {
        return IntStream.range(0, problem.size()).mapToObj(problem::entryName).toList();
    }

    @Test
    void sizesBoundsAndStartUseTheIndex() {
        assertSameProblem(ProblemFiles.parseModel(SPELT_OUT), ProblemFiles.parseModel("""
                param n = [2 3]
                var P{i in 1:2}(n(i), n(i)) symmetric >= -i start i*I
                var D(2, 2) diagonal >= 1
                minimize sum(trace(P{i}^2) for i in 1:numel(P)) + sumsq(D*P{1})
                """));
    }

    @Test
    void theBuilderMakesTheSameProblem() {
        Model model = new Model();
        List<ModelVariable> p = model.list(2, i -> Variable.symmetric("P", i + 2));
        p.get(0).lowerBound(-1).start(Expression.identity());
        p.get(1).lowerBound(-2).start(Expression.identity().times(2));
        Expression d = model.diagonal("D", 2).lowerBound(1);
        model.minimize(Expression.sum(2, i -> p.get(i).power(2).trace())
                .plus(d.times(p.get(0)).sumOfSquares()));
        assertSameProblem(ProblemFiles.parseModel(SPELT_OUT), model.build());
        assertEquals("P{2}", p.get(1).name());
    }

    @Test
    void theBuilderRefusesWhatIsNoList() {
        Model model = new Model();
        model.scalar("x");
        model.list(2, i -> Variable.scalar("y"));
        assertThrows(InvalidInputException.class, () -> model.scalar("y"));
        assertThrows(InvalidInputException.class, () -> model.list(2, i -> Variable.scalar("x")));
        assertThrows(InvalidInputException.class, () -> model.list(0, i -> Variable.scalar("z")));
        assertThrows(InvalidInputException.class, () -> model.list(2, i -> Variable.scalar("z" + i)));
    }

    @Test
    void aListWithRowsCountsByColumns() {
        Problem problem = ProblemFiles.parseModel(
                "var t{i in 1:2, j in 1:3} start 10*i + j\n[t{1, 3}, t{2}, t{end}, size(t)] == 0");
        assertEquals("t{1, 2}", problem.entryName(1));
        assertArrayEquals(
                new double[] {13, 21, 23, 2, 3}, problem.newEvaluator().constraints(problem.start()));
    }

    @Test
    void entriesAreNamedAsTheyAreWritten() {
        Problem problem = ProblemFiles.parseModel("var D{1:2}(2, 2) diagonal");
        assertEquals(List.of("D{1}(1, 1)", "D{1}(2, 2)", "D{2}(1, 1)", "D{2}(2, 2)"), entryNames(problem));
        assertEquals(
                List.of(2, 2),
                Requirement.of(problem.variables().get(0), 1, Requirement.Bound.LOWER, 0)
                        .entry());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            start [2; 3]       | [2, 0; 0, 3]
            start [2 0; 0 3]   | [2, 0; 0, 3]
            start 2            | [2, 0; 0, 2]
            >= 4*I <= Inf      | [4, 0; 0, 4]
            >= [1 -5; -Inf 2]  | [1, 0; 0, 2]
            """)
    void aClauseSetsTheDiagonal(String clause, String start) {
        Problem problem = ProblemFiles.parseModel("var D(2, 2) diagonal " + clause);
        assertMatrix(
                start,
                Result.builder(problem, Status.OPTIMAL, problem.start()).build().variable("D"));
    }

    @Test
    void aLongDiagonalStaysSparse() {
        assertEquals(
                30_000,
                ProblemFiles.parseModel("var D(30000, 30000) diagonal start I\nminimize trace(D*D)")
                        .size());
    }

    @Test
    void theNewWordsAreStillFreeAsNames() {
        Problem problem = ProblemFiles.parseModel(
                "param diagonal = 2\nparam expm = [5 7]\nvar lyap start diagonal\nvar sqrtm start expm(diagonal)");
        assertArrayEquals(new double[] {2, 7}, problem.start());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var P{0:2}                           | counts from 1
            var P{3}                             | as in var P{1:N}
            var P{1:0}                           | at least one member
            var P{I}                             | counts from 1
            var P{1:2, 1:2, 1:2}                 | at most two indices
            var P{1:2; 3}                        | expected '}'
            var P{i in 1:3}(5 - 2*i)             | at i = 3
            var P{i in 1:2} >= i <= 1            | the bounds of P{2} contradict
            var P{1:2}; P >= 0                   | P is a list
            var P{1:2}; P{3} >= 0                | has no matrix 3
            var D(2, 3) diagonal                 | a diagonal variable must be square
            var D(2, 2) diagonal start ones(2)   | the start of its entry (2, 1) is 1
            var D(2, 2) diagonal <= [1 -1; 0 1]  | the upper bound of its entry (1, 2) is -1
            var D(2, 2) diagonal >= 1:4          | the shapes do not match
            """)
    void aMistakeIsNamed(String text, String reason) {
        Fixtures.assertRefused(".nsdp", text, 1, reason);
    }

    @Test
    void aListIsSavedAsACellArray(@TempDir Path folder) throws IOException {
        Problem problem = ProblemFiles.parseModel("var D{i in 1:2, j in 1:3}(i, i) diagonal start j");
        Path file = folder.resolve("result.mat");
        DataFiles.write(
                Result.builder(problem, Status.OPTIMAL, problem.start())
                        .objective(0)
                        .build(),
                file);
        List<Expression> byColumns = DataFiles.list(file, "D");
        assertEquals(6, byColumns.size());
        assertMatrix("[2]", Fixtures.entriesOf(byColumns.get(2)));
        assertMatrix("[2, 0; 0, 2]", Fixtures.entriesOf(byColumns.get(3)));
    }
}
