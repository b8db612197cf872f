package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.nsdp.model.Fixtures.assertContains;
import static org.nsdp.model.Fixtures.assertMatrix;
import static org.nsdp.model.Fixtures.assertSameProblem;
import static org.nsdp.model.Fixtures.constantValue;
import static org.nsdp.model.ProblemFiles.parseModel;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;

/** Blocks, sums, lists and the functions of linear algebra, in files and in Java. */
class NotationTest {
    private static final String PLANT = """
            param A = [-1 2; 0 -3]; param B = [1 0 2; 0 1 1]; param C = [1 4]; param D = [0 5 0]
            var P(2, 2) symmetric; var g
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            A + I | 2, 2; 3, 5
            2*I - A/2 + I' | 2.5, -1; -1.5, 1
            (I*3)*A*inv(I*3)*I^2 | 1, 2; 3, 4
            A.*I | 1, 0; 0, 4
            I/A | -2, 1; 1.5, -0.5
            5 + I | 6
            [A, I] | 1, 2, 1, 0; 3, 4, 0, 1
            [A, 0; 0, 7] | 1, 2, 0; 3, 4, 0; 0, 0, 7
            [A, [5; 6]; 0, 0] | 1, 2, 5; 3, 4, 6; 0, 0, 0
            [A, [5; 6]; *, 7] | 1, 2, 5; 3, 4, 6; 5, 6, 7
            [1 * *; 2 3 *; 4 5 6] | 1, 2, 4; 2, 3, 5; 4, 5, 6
            [1 2 3; * 4 5; * * -6] | 1, 2, 3; 2, 4, 5; 3, 5, -6
            [0, I; -A(1), -A(2)] | 0, 1; -1, -3
            [A, 0; 0, -I] + ones(3) | 2, 3, 1; 4, 5, 1; 1, 1, 0
            v'*[A, 0; 0, I]*v | 3600
            [A, 0]*v | 50; 110
            blkdiag(2, -I)*v | 20; -20; -30
            [A; 0] + [v v] | 11, 12; 23, 24; 30, 30
            [v', 0] | 10, 20, 30, 0
            sum(i*v(i) for i in 1:3) | 140
            sum(A^k for k in 0:2) | 9, 12; 18, 27
            sum(A(i, j) for i in 1:2, j in i:2) | 7
            sum(sum(i*j for j in 1:i) for i in 1:3) | 25
            sum(v(end - i) for i = 1:2) | 30
            A + sum(A for i in 1:0) | 1, 2; 3, 4
            blkdiag(i for i in 1:2) | 1, 0; 0, 2
            [sum(A, 1); sum(A, 2)'; sum(A, 'all'), 0] | 4, 6; 3, 7; 10, 0
            sparse([1 2 1], [3 1 3], v, 2, 3) | 0, 0, 40; 20, 0, 0
            full(sparse([1 2], 2, 7)) + speye(2) + sparse(2, 2) | 1, 7; 0, 8
            [det(A), det([2 0 0; 0 0 1; 0 1 0]), det(ones(2))] | -2, -2, 0
            A\\[5; 11] | 1; 2
            2\\A*2 | 1, 2; 3, 4
            [1 0; 1 1; 1 2]\\[0; 1; 5] | -0.5; 2.5
            [norm([3 -4]), norm([3 -4], 1), norm([3 -4], Inf), norm([1 -2], 3)^3] | 5, 7, 4, 9
            [norm(A, 1), norm(A, 'inf'), norm(A, 'fro')^2, norm(A)^2 - sqrt(221)] | 6, 7, 30, 15
            norm([3e200 4e200])/1e200 | 5
            abs(2 - A) | 1, 0; 1, 2
            [max(A), min(v), max(max(A))] | 3, 4, 10, 4
            [max(A, [], 2), min(A, 2)] | 2, 1, 2; 4, 2, 2
            max(A - i*A' for i in -1:1) | 2, 5; 5, 8
            eig([2 1; 1 2]) | 1; 3
            eig([5 7; 0 -2]) | -2; 5
            [lambda_max([2 1; 1 2]), lambda_min([2 1; 1 2]), max(eig([0 1; -2 -3]))] | 3, 1, -1
            """)
    void constantsHaveTheirValues(String expression, String expected) {
        assertMatrix(expected, constantValue(expression));
    }

    @Test
    void theBoundedRealLemmaIsAsInATextbook() {
        Problem writtenOut =
                parseModel(PLANT + "[A'*P + P*A, P*B, C'; B'*P, -g*eye(3), D'; C, D, -g] << 0\nP >> eye(2)");
        assertSameProblem(writtenOut, parseModel(PLANT + """
                [A'*P + P*A   P*B    C'
                 *            -g*I   D'
                 *            *      -g*I] << 0
                P >> I"""));

        Model model = new Model();
        Expression a = Expression.constant(new double[][] {{-1, 2}, {0, -3}});
        Expression b = Expression.constant(new double[][] {{1, 0, 2}, {0, 1, 1}});
        Expression p = model.symmetric("P", 2);
        Expression gain = model.scalar("g").negate().times(Expression.identity());
        Expression star = Expression.mirror();
        model.subjectTo(Expression.blocks(new Expression[][] {
                    {a.transpose().times(p).plus(p.times(a)), p.times(b), Expression.column(1, 4)},
                    {star, gain, Expression.column(0, 5, 0)},
                    {star, star, gain}
                })
                .negativeSemidefinite());
        assertSameProblem(
                writtenOut, model.subjectTo(p.succeeds(Expression.identity())).build());
    }

    @Test
    void theIdentityTakesTheSizeOfAVariable() {
        assertArrayEquals(
                new double[] {2, 0, 2},
                parseModel("var P(2, 2) symmetric start 2*I").start());
    }

    @Test
    void aDeclaredIHidesTheIdentity() {
        assertArrayEquals(
                new double[] {5, 5, 5},
                parseModel("param I = 5\nvar P(2, 2) symmetric start I").start());
    }

    @Test
    void aWordOfMatlabMayStillBeAnIndex() {
        assertEquals(
                2,
                parseModel("var x\nload*x <= 1 ...\n for load in [1 2]")
                        .constraints()
                        .size());
    }

    @Test
    void aPolytopeIsAList() {
        String start = "param A1 = [1 2; 3 4]; param A2 = [0 1; 5 6]\nvar P(2, 2) symmetric\n";
        Problem writtenOut = parseModel(start + "A1'*P + P*A1 << 0\nA2'*P + P*A2 << 0");
        for (String list :
                List.of("{A1, A2}", "{A1 A2}", "{A1\n A2}", "{A1; A2}", "{(2 - k)*A1 + (k - 1)*A2 for k in 1:2}")) {
            assertSameProblem(
                    writtenOut,
                    parseModel(start + "param A = " + list + "\nA{i}'*P + P*A(:, :, i) << 0 for i in 1:numel(A)"));
        }
    }

    @Test
    void theMatricesOfAListMayDifferInSize() {
        Problem problem = parseModel("""
                param L = {[1 2], [3 4 5]; 6, [7; 8]}
                var x(4) start [sum(L{k}(end) for k in 1:numel(L)), L{1, 2}(1), L{end}(1), size(L, 3)]""");
        assertArrayEquals(new double[] {2 + 6 + 5 + 8, 3, 7, 4}, problem.start());
    }

    @Test
    void aDeterminantIsSmoothAtASingularMatrix() {
        Evaluator evaluator = parseModel("var X(3, 3)\nminimize det(X)").newEvaluator();
        double[] x = {1, 4, 7, 2, 5, 8, 3, 6, 9};
        assertEquals(0, evaluator.objective(x));
        // The gradient is the matrix of cofactors.
        assertArrayEquals(new double[] {-3, 6, -3, 6, -12, 6, -3, 6, -3}, evaluator.gradient(x), 0);
        assertEquals(-3, evaluator.objective(new double[] {1, 4, 7, 2, 5, 8, 3, 6, 10}));
    }

    @Test
    void theBuilderHasTheSameFunctions() {
        Model model = new Model();
        Expression x = model.vector("x", 3);
        Expression m = Expression.sparse(new int[] {0, 1, 1}, new int[] {0, 1, 0}, x, 2, 2);
        model.minimize(Expression.sum(3, i -> x.get(i).times(i + 1)).plus(m.determinant()));
        model.subjectTo(m.solve(Expression.column(1, 2))
                .equalTo(m.rowSums().plus(m.columnSums().transpose())));
        model.subjectTo(Expression.row(m, Expression.zeroBlock())
                .times(x)
                .atMost(Expression.constant(new double[][] {{2, 1}, {1, 2}}).eigenvalues()));
        assertSameProblem(parseModel("""
                var x(3)
                minimize x(1) + 2*x(2) + 3*x(3) + x(1)*x(2)
                [1/x(1); (2 - x(3)/x(1))/x(2)] == 2*x(1:2) + x(3)
                [x(1)^2; x(3)*x(1) + x(2)^2] <= [1; 3]"""), model.build());
    }

    @Test
    void aConstraintKeepsItsTextOnOneLine() {
        assertEquals(
                "[x, 1; 1, x] >> I for i in 1:1",
                parseModel("var x\nc: [x,  1 % first\n  1, x] >> I for i in 1:1")
                        .constraints()
                        .get(0)
                        .text());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            minimize trace(I) | write eye(n)
            [P, 0; 0, I] >> 0 | write eye(n)
            [A, 0] == 0 | write eye(n)
            B + I == 0 | I is square
            [1 0 0; 0 1] == g | 1x2 cannot stand below 1x3
            [1 0; 0] == g | 1x1 cannot stand below 1x2
            [P, *; *, g] >> 0 | both *
            [*, B; B', g] >> 0 | on the diagonal
            [P, B; *, g] >> 0 | block (2, 2), which is 1x1
            [P, B, B; *, g, g] >> 0 | as many blocks
            [P, 0; 0, I] >> eye(2) | do not add up
            P{1} == 0 | not a list
            param L = {A, B}; L == 0 | L is a list
            param L = {A, B}; L{3} == 0 | from 1 to 2
            param L = {A, P} | with let
            sum(P(i) for i in 1:5) == 0 | no entry 5 (at i = 5)
            sum(P(i) for i in 1:2) == 0 for i in 1:2 | already the index
            sumsq(P(i) for i in 1:2) == 0 | stands alone in sum
            sum(P, 3) == 0 | must be 1 or 2
            sparse(1, 3, g, 2, 2) == 0 | from 1 to 2
            sparse([1 2], [1 2 1], g) == 0 | as many rows and columns
            B\\[1; 1] == g | many solutions
            ones(3, 2)\\[1; 2; 3] == g | dependent
            ones(2)\\[1; 2] == g | singular
            eig([0 1; -1 0]) == g | complex
            det(g + eye(15)) == 1 | logdet
            param Q | --data Q=FILE.csv
            P > 0 | write P >> I for P > 0
            P ≻ 0 | write P >> I for P > 0
            g < 1 | write <=, with a margin
            P == logm(A) | no matrix logarithm
            P == chol(A) | no Cholesky factor
            for i = 1:3 | x(i) >= 0 for i in 1:n
            end | for i in 1:n
            load plant.mat | --data FILE.mat
            load('plant.mat') | --data FILE.mat
            param Q = csvread('Q.csv') | --data A=FILE.csv
            X = sdpvar(2, 2, 'full'); | var X(m, n)
            sdpvar x y | var x(n)
            variable X(2, 2) symmetric | var P(n, n) symmetric
            F = [P >= 0, g <= 1] | one on each line
            """)
    void mistakesAreExplained(String line, String reason) {
        FileFormatException error = Fixtures.refusal(".nsdp", PLANT + line);
        assertContains(reason, error.reason());
        assertFalse(error.reason().contains("did you mean"), error.reason());
        assertEquals(3, error.line());
    }
}
