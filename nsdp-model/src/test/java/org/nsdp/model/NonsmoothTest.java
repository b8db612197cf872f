package org.nsdp.model;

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
    void helpersComeLastAndStartInsideTheirConstraints() {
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
        double[] rows = problem.newEvaluator().constraints(problem.start());
        assertTrue(Arrays.stream(rows, 1, problem.cones().inequalities()).allMatch(excess -> excess < 0));
        assertTrue(problem.newEvaluator().objective(problem.start()) > 5);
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
