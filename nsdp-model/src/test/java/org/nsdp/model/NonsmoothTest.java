package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.model.Fixtures.assertContains;
import static org.nsdp.model.Fixtures.assertSameProblem;
import static org.nsdp.model.Fixtures.names;
import static org.nsdp.model.ProblemFiles.parseModel;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Evaluator;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;

/** The smooth forms of norms and extremes. The system tests solve them. */
class NonsmoothTest {
    private static final String VARIABLES = "var x(2)\nvar X(2, 2) symmetric\nvar t\nvar w >= 0\n";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            lambda_max(X) <= t | X << t*eye(2)
            t >= 2*max(eig(X)) | 2*X << t*eye(2)
            lambda_min(X) >= 1 | X >> eye(2)
            norm(x) <= t | [t*eye(2), -x; -x', t] >> 0
            norm(X) <= 1 | [eye(2), -X; -X, eye(2)] >> 0
            max(x) <= t | x <= t
            min(x) >= t | x >= t
            abs(x) <= [1; 2] | [x, -x] <= [1 1; 2 2]
            norm(x, Inf) <= t | [x, -x] <= t
            max(x, w) <= t | [x, [w; w]] <= t
            norm(x)^2 == 1 | sumsq(x) == 1
            maximize sum(abs(x).^2) + norm(X, 'fro')^2 | maximize sumsq(x) + sumsq(X)
            let unused = norm(x) | ""
            """)
    void someFormsNeedNoHelper(String written, String smooth) {
        assertSameProblem(parseModel(VARIABLES + smooth), parseModel(VARIABLES + written));
    }

    @Test
    void helpersComeLastAndStartOnTheirFunctions() {
        Problem problem =
                parseModel("var x(2) start [3; -4]\nminimize norm(x)\nvar y\nc: norm(x, 1) + max(abs(x)) <= y");
        assertEquals(List.of("c", "objective (norm)", "c (norm)", "c (abs)", "c (max)"), names(problem));
        assertEquals(
                List.of("x", "y"),
                problem.variables().stream()
                        .takeWhile(each -> !each.isHelper())
                        .map(Variable::name)
                        .toList());
        assertTrue(problem.constraints().stream().skip(1).allMatch(each -> each.isHelper() && each.isHard()));
        assertArrayEquals(new double[] {3, -4, 0, 5, 3, 4, 3, 4, 4}, problem.start());
    }

    @Test
    void aLargeEigenvalueStartsOnItsFunctionToo() {
        // The second difference of order n has the largest eigenvalue 2 + 2·cos(π/(n + 1)).
        Problem problem = parseModel("""
                param E = [zeros(1, 120); eye(119), zeros(119, 1)]
                var y(120) start 2
                minimize lambda_max(diag(y) - E - E')""");
        assertEquals(2 + 2 * Math.cos(Math.PI / 121), problem.newEvaluator().objective(problem.start()), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sqrt(max(x))
            log(norm(x) - 6)
            log(1 + sum(abs(x)) - 9)
            sqrt(lambda_max(diag(x)))
            log(norm(x, Inf) - 4)
            """)
    void aHelperNeverWidensADomain(String function) {
        for (String use : List.of("minimize %s", "c: %s <= 2")) {
            Problem problem = parseModel("var x(2) start [-3; -4]\n" + use.formatted(function));
            double[] loose = problem.start();
            Arrays.fill(loose, 2, loose.length, 50);
            Evaluator evaluator = problem.newEvaluator();
            double value = use.startsWith("c") ? evaluator.constraints(loose)[0] : evaluator.objective(loose);
            assertTrue(Double.isNaN(value), use + " is " + value);
        }
    }

    @Test
    void aDomainThatAHelperWouldWidenIsAConstraintOfItsOwn() {
        Problem problem = parseModel("var x(2) start [1; 7]\nc: sqrt(2*max(x) + norm([3; x(1) + 3]) - 1) <= 9");
        assertEquals("c (domain)", names(problem).get(3));
        double[] rows = problem.newEvaluator().constraints(problem.start());
        assertEquals(-(2 * 7 + 5 - 1), rows[problem.constraintOffset(3)], 1e-12);

        assertTrue(parseModel("var x(2)\nmaximize log(min(x))").isConvex());
        assertEquals(List.of("objective (norm)"), names(parseModel("var x(2)\nminimize sqrt(norm(x))")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize norm(x)^3 + exp(abs(t))",
                "minimize w*norm(x)",
                "minimize norm(x)/w",
                "maximize 1/(1 + abs(t))",
                "maximize log(min(x)) - norm(X)",
                "minimize norm(max(x, 0))",
                "norm(x)*I << X",
                "minimize lambda_max(X + diag(abs(x)))",
                "norm(x) <= min(x)",
                "hard norm(x, 1) <= 1"
            })
    void aHelperMayStandWhereSmallerIsNeverWorse(String line) {
        assertTrue(parseModel(VARIABLES + line).variables().stream().anyMatch(Variable::isHelper));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            maximize abs(t) | 10 | not known of the objective
            c: norm(x) >= 1 | 4 | not known of constraint 'c'
            norm(x) == 1 | 1 | smaller value is never worse
            1 <= norm(x) <= 2 | 6 | 'line 5 (lower)'
            minimize min(x) | 10 | larger value is never worse
            lambda_min(X) <= 0 | 1 | lambda_min(x) >= t
            minimize t*norm(x) | 12 | not smooth
            minimize (norm(x) - 1)^2 | 11 | not smooth
            minimize max(x)^2 | 10 | not smooth
            minimize sin(abs(t)) | 14 | not smooth
            minimize abs(abs(t) - 1) | 14 | not smooth
            abs(X) << I | 1 | not smooth
            minimize sum(eig(X)) | 14 | max(eig(X)) <= t
            minimize norm(x, 3) | 10 | sum(abs(x).^p)
            minimize lambda_max([1 t; 0 1]) | 10 | not symmetric
            hard norm(x.^2) <= 1 | 17 | must be affine
            hard norm(x.^2) + t <= 1 | 6 | must be affine
            """)
    void anyOtherUseIsRefusedWithTheReason(String line, int column, String reason) {
        FileFormatException error = Fixtures.refusal(".nsdp", VARIABLES + line);
        assertContains(reason, error.reason());
        assertEquals("5:" + column, error.line() + ":" + error.column());
    }

    @Test
    void theBuilderHasTheSameFormsAndMayBeBuiltAgain() {
        Model model = new Model();
        Expression x = model.vector("x", 2);
        Expression m = model.symmetric("X", 2);
        model.minimize(x.norm().plus(m.frobeniusNorm()).plus(x.abs().max()).minus(m.leastEigenvalue()));
        assertEquals(11, model.build().size());
        Expression t = model.scalar("t");
        model.subjectTo(m.largestEigenvalue().plus(m.norm(1)).atMost(x.min().min(t)));
        assertSameProblem(parseModel("""
                var x(2); var X(2, 2) symmetric; var t
                minimize norm(x) + norm(X, 'fro') + max(abs(x)) - lambda_min(X)
                lambda_max(X) + norm(X, 1) <= min(min(x), t)"""), model.build());
        model.subjectTo(x.max(t).equalTo(1));
        assertContains(
                "max of variables",
                assertThrows(InvalidInputException.class, model::build).getMessage());
    }
}
