package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.model.Fixtures.assertContains;
import static org.nsdp.model.Fixtures.assertMatrix;
import static org.nsdp.model.Fixtures.assertSameProblem;
import static org.nsdp.model.Fixtures.constantValue;
import static org.nsdp.model.Fixtures.names;
import static org.nsdp.model.ProblemFiles.parseModel;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;

class LanguageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            1 + 2*3^2 - 4/8 | 18.5
            2^-1 | 0.5
            2*-3 - -1 | -5
            8/4/2 | 1
            -A' | -1, -3; -2, -4
            A^2' | 7, 15; 10, 22
            A^0 | 1, 0; 0, 1
            A^-1 | -2, 1; 1.5, -0.5
            A^5 | 1069, 1558; 2337, 3406
            [1 2]/A | 1, 0
            2.^[1 2] | 2, 4
            12./A.' | 12, 4; 6, 3
            2.*A.*A | 2, 8; 18, 32
            [1-2] | -1
            [1- 2] | -1
            [1 +2 - 3 -4] | 1, -1, -4
            [1 (2 -3)] | 1, -1
            [v(1) (2)] | 10, 2
            [v(3 -1) -v(1)] | 20, -10
            [1 * 2 3 ^ 2] | 2, 9
            [A' [5;6]] | 1, 3, 5; 2, 4, 6
            [1, 2,; 3, 4;] | 1, 2; 3, 4
            [1 2; A(1, :); 5 6; 7 8] | 1, 2; 1, 2; 5, 6; 7, 8
            [[] 1 []] | 1
            [.5 1. 1e2 1.5D-1 2E+1] | 0.5, 1, 100, 0.15, 20
            1:2+1 | 1, 2, 3
            [3:-1:1 0] | 3, 2, 1, 0
            0:0.1:0.3 | 0, 0.1, 0.2, 0.3
            sum(v(1:0)) | 0
            v([3 1]) | 30; 10
            v(end-1:end)' | 20, 30
            v(A(1, end) + end - 3) | 20
            A(2) | 3
            A([1 4]) | 1, 4
            A(:, 2) | 2; 4
            v([1 2; 3 1]) | 10, 20; 30, 10
            diag(A) | 1; 4
            diag([1 2]) | 1, 0; 0, 2
            [trace(A) sumsq(A)] | 5, 30
            kron([1 2], A) | 1, 2, 2, 4; 3, 4, 6, 8
            blkdiag(5, [1 2]) | 5, 0, 0; 0, 1, 2
            reshape(A, 1, 4) | 1, 3, 2, 4
            [size(v) size(v, 1) length(v) numel(A)] | 3, 1, 3, 3, 4
            eye(2, 3) + ones(size([v v]')) | 2, 1, 1; 1, 2, 1
            exp(logdet([2 1; 1 2])) | 3
            [cos(pi) SQRT(4) log10(100) 4*atan(1)/π] | -1, 2, 2, 1
            """)
    void expressionsReadAsInMatlab(String expression, String expected) {
        assertMatrix(expected, constantValue(expression));
    }

    @Test
    void linesContinueAndBreakRows() {
        assertMatrix("1, 2; 3, 4", constantValue("[\n1 2 % first\n\n# none\n3 ... more\n4\n]"));
        assertMatrix("-1", constantValue("[1 -...\n 2]"));
        assertMatrix("3", constantValue("1\n + 2"));
        Problem problem = parseModel("var x;\n%{\nx >= 5\n%}\nminimize x + ...\n 1;\nx >= 1; x <= 2");
        assertEquals(List.of("line 7", "line 7 #2"), names(problem));
    }

    @Test
    void typesetTextIsThePlainModel() {
        assertSameProblem(
                parseModel(
                        "var a >= -1e-2 <= Inf\nvar S(2,2) symmetric\nminimize 2*a^2 - a^-1\nS'*S << i*eye(2) for i in 1:2\nS >> 0"),
                parseModel(
                        "VAR α₁ ≥ −1e−2 ≤ ∞\nVar\u00a0Σ(2,2) SYMMETRIC\nMinimise 2·α₁² – α₁⁻¹\nSUBJECT TO\nΣ’×Σ ⪯ i*eye(2) FOR i ∈ 1:2\nΣᵀ ⪰ 0"));
    }

    @Test
    void declarationsFillX() {
        Problem problem = parseModel("""
                var a start 7 <= 5
                var v(2) >= [1 -Inf]
                var M(2, 2) start [1 2; 3 4]
                var S(2, 2) symmetric >= [0 1; 2 0] start [5 6; 6 7]
                """);
        assertArrayEquals(new double[] {5, 1, 0, 1, 3, 2, 4, 5, 6, 7}, problem.start());
        assertEquals(2, problem.lower()[8]);
        assertEquals(
                List.of(Variable.Shape.values()),
                problem.variables().stream().map(Variable::shape).toList());
    }

    @Test
    void constraintsTakeTheStandardForm() {
        Problem problem =
                parseModel("var x\nvar S(2, 2) symmetric\nmaximize x\nS >> [1 2; 2 1]\nx >= 2\nS == 1\n1 <= 0");
        double[] x = {5, 1, 4, 9};
        assertArrayEquals(
                new double[] {0, 3, 3, 8, -3, 1, 0, -2 * Math.sqrt(2), -8},
                problem.newEvaluator().constraints(x),
                1e-15);
        assertEquals(-5, problem.newEvaluator().objective(x));
        assertTrue(problem.maximizes());
        assertEquals(
                List.of(true, true, false, false),
                problem.constraints().stream().map(Constraint::isNegated).toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "3 + 0*x(1) | CONSTANT", "[1 2]*x/4 + x(1)^1 | LINEAR", "x'*x | QUADRATIC",
                        "sumsq(x - 1) + x(2)^2 | QUADRATIC",
                "x(1)^3 | GENERAL", "x(1)*x(2)*x(1) | GENERAL", "1/x(1) | GENERAL", "logdet([2 x(1); x(1) 2]) | GENERAL"
            })
    void structureIsRecognised(String function, Problem.Degree degree) {
        Problem problem = parseModel("var x(2)\nminimize " + function + "\n" + function + " <= 1");
        assertEquals(degree, problem.objectiveDegree());
        assertEquals(
                degree.compareTo(Problem.Degree.LINEAR) <= 0,
                problem.constraints().get(0).isAffine());
    }

    @Test
    void chainsAndLoopsHaveDistinctNames() {
        Problem problem = parseModel("""
                var x(3)
                hard var: 2 >= x(i) >= 1 for i in [3 1]
                x(1) == x(2) <= 4
                none: x(i) == 0 for i in 1:0
                sum(x(1:i)) <= i for i = 2:3
                """);
        assertEquals(
                List.of(
                        "var[3] (upper)",
                        "var[3] (lower)",
                        "var[1] (upper)",
                        "var[1] (lower)",
                        "line 3 (left)",
                        "line 3 (right)",
                        "line 5[2]",
                        "line 5[3]"),
                names(problem));
        assertTrue(problem.constraints().get(3).isHard());
        assertFalse(problem.constraints().get(4).isHard());
        assertArrayEquals(
                new double[] {-9, 98, -99, -1, 0, 6, 9, 108},
                problem.newEvaluator().constraints(new double[] {1, 10, 100}),
                0);
    }

    @Test
    void overridesAreExpressions() {
        String model = "param size = 2\nparam weight = 1/0\nvar x(size) start weight";
        assertArrayEquals(
                new double[] {2, 4, 6},
                parseModel(model, Map.of("size", "3", "weight", "2*(1:size)")).start());
        assertContains("did you mean 'size'?", overrideError(model, Map.of("weight", "1", "szie", "3")));
        assertContains("no param 'x'", overrideError(model, Map.of("weight", "1", "x", "3")));
        assertContains("'1,5' set for weight", overrideError(model, Map.of("weight", "1,5")));
        assertContains("set for weight", overrideError(model, Map.of("weight", "")));
    }

    private static String overrideError(String model, Map<String, String> overrides) {
        return assertThrows(InvalidInputException.class, () -> parseModel(model, overrides))
                .getMessage();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            minimize sumsq(gian) | 16 | did you mean 'gain'?
            minimize tarce(X) | 10 | did you mean 'trace'?
            maximize norm(gain) | 10 | sumsq(x) and x.^2 are smooth
            minimze sum(gain) | 1 | did you mean 'minimize'?
            minimize X | 1 | must be a scalar, but it is 2x2
            minimize 1; maximize 2 | 13 | only one
            X + gain == 0 | 3 | 2x2 + 3x1
            X == gain | 3 | 2x2 == 3x1
            gain*gain == 0 | 5 | 3x1 * 3x1
            1/gain == 0 | 2 | ./
            gain^2 == 0 | 5 | .^
            X^0.5 == 0 | 2 | whole number
            [X gain] == 0 | 4 | 3x1 cannot stand beside 2x2
            [1 2; 3] == 0 | 7 | 1x1 cannot stand below 1x2
            X >> 1 | 3 | multiply it by eye(2)
            gain >> 0 | 6 | square
            X > 0 | 3 | no strict inequality
            X = 0 | 3 | written with ==
            a = 1 | 3 | param or let
            2 X == 0 | 3 | operator is missing
            [2X] == 0 | 3 | operator is missing
            [X '] == 0 | 4 | no space
            gain[1] == 0 | 5 | x(1)
            X == 2^-1^2 | 10 | ambiguous
            X == 0,5 | 7 | not a comma
            X == (1 | 6 | never closed
            X == [1 2) | 10 | expected ']'
            X == 1 + | 9 | ends here
            X == 1 $ | 8 | U+0024
            X == 1e999 | 6 | too large
            X <= Inf | 3 | infinite
            X/0 == 1 | 2 | division by zero
            X == log(-1) | 6 | not real
            X == inv(ones(2)) | 6 | singular
            X == logdet(-eye(2)) | 6 | positive definite
            X == kron(X) | 6 | takes 2 arguments
            gain(0) == 0 | 1 | indices count from 1
            gain(1.5) == 0 | 1 | no entry 1.5
            X(1, 3) == 0 | 1 | X is 2x2 and has no column 3
            gain(X(1)) == 0 | 1 | must be constant
            gain(i + 1) == 0 for i in 1:3 | 1 | no entry 4 (at i = 3)
            0 <= X <= 1 <= 2 | 13 | at most two
            hard X*X == 0 | 10 | must be affine
            c: X == 0; c: X == 1 | 12 | already named
            var gain | 5 | already declared
            var y(0) | 1 | at least 1
            var y(2.5) | 7 | whole number
            var y(2, 3) symmetric | 1 | must be square
            var y >= 2 <= 1 | 1 | contradict
            var y >= 1 >= 2 | 12 | already has
            var y(2) start gain | 16 | must be constant
            var y(2) start [1 2 3] | 16 | y is 2x1, and the start is 1x3
            var Y(2, 2) symmetric start [1 2; 3 4] | 29 | (1, 2) and (2, 1) differ
            var Y(2, 2) >> 0 | 13 | in a constraint
            param p = X | 11 | with let
            """)
    void mistakesAreLocated(String line, int column, String reason) {
        FileFormatException error = Fixtures.refusal(".nsdp", "var gain(3)\nvar X(2, 2) symmetric\n" + line);
        assertContains(reason, error.reason());
        assertEquals("3:" + column, error.line() + ":" + error.column(), error.getMessage());
    }

    @Test
    void theCaretCountsCharactersAndALongLineIsCut() {
        String message = Fixtures.refusal(".nsdp", "var α\n\tminimize " + "α + ".repeat(500) + "β" + " + α".repeat(500))
                .getMessage();
        List<String> lines = message.lines().toList();
        assertContains("test.nsdp:2:2011:", lines.get(0));
        assertEquals(lines.get(1).indexOf('β'), lines.get(2).indexOf('^'));
        assertTrue(lines.get(1).length() < 140);
    }
}
