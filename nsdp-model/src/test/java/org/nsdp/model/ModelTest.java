package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.model.Expression.column;
import static org.nsdp.model.Expression.constant;
import static org.nsdp.model.Expression.eye;
import static org.nsdp.model.Expression.row;
import static org.nsdp.model.Fixtures.assertContains;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;

class ModelTest {
    private final Model model = new Model();
    private final Expression x = model.vector("x", 2).lowerBound(column(-1, -2)).start(0.5);
    private final Expression g = model.matrix("G", 2, 2).upperBound(9);

    @Test
    void theBuilderAndTheLanguageAgree() {
        Expression t = model.scalar("t");
        Expression a = constant(new DMatrixRMaj(new double[][] {{1, 2}, {3, 4}}));
        Expression gram = g.transpose().times(g).plus(eye(2));
        model.maximize(gram.logDeterminant()
                .minus(gram.inverse().trace())
                .plus(x.sumOfSquares().dividedBy(t)));
        model.subjectTo(row(x.exp(), x.log(), x.log10(), x.sqrt(), x.sin(), x.cos(), x.tan())
                .equalTo(1));
        model.subjectTo(column(x.sinh(), x.cosh(), x.tanh(), x.asin(), x.acos(), x.atan())
                .atMost(t));
        model.subjectTo(
                g.timesEach(a).dividedByEach(g.plus(1)).powerEach(1.5).negate().atLeast(a.power(2)));
        model.subjectTo(x.kron(row(1, 2))
                .reshape(1, 4)
                .minus(g.get(0, 1))
                .atLeast(g.get(1))
                .hard());
        model.subjectTo(
                Expression.blockDiagonal(x.diag(), g.block(0, 2, 1, 2).sum()).precedes(Expression.ones(3, 3)));
        model.subjectTo(gram.dividedBy(4).succeeds(Expression.zeros(2, 2)));
        Problem problem = model.build();
        Fixtures.assertSameProblem(ProblemFiles.parseModel("""
                        param A = [1 2; 3 4]
                        var x(2) >= [-1; -2] start 0.5
                        var G(2, 2) <= 9
                        var t
                        let gram = G'*G + eye(2)
                        maximize logdet(gram) - trace(inv(gram)) + sumsq(x)/t
                        [exp(x) log(x) log10(x) sqrt(x) sin(x) cos(x) tan(x)] == 1
                        [sinh(x); cosh(x); tanh(x); asin(x); acos(x); atan(x)] <= t
                        -(G.*A./(G + 1)).^1.5 >= A^2
                        reshape(kron(x, [1 2]), 1, 4) - G(1, 2) >= G(2)
                        blkdiag(diag(x), sum(G(:, 2))) << ones(3)
                        gram/4 >> 0
                        """), problem);
        assertEquals("constraint 4", problem.constraints().get(3).name());
        assertTrue(problem.constraints().get(3).isHard());
    }

    @Test
    void aBuiltProblemIgnoresLaterChanges() {
        Problem first = model.minimize(x.sum()).build();
        model.subjectTo("more", model.scalar("y").power(2).atMost(x));
        assertEquals(7, model.build().size());
        assertEquals(6, first.size());
        assertEquals(1, first.newEvaluator().objective(first.start()));
    }

    @Test
    void mistakesAreNamed() {
        Expression foreign = new Model().scalar("y");
        assertMistake("different models", () -> x.plus(foreign));
        assertMistake("different models", () -> x.times(foreign));
        assertMistake("different models", () -> column(x, foreign));
        assertMistake("different models", () -> model.minimize(foreign));
        assertMistake("different models", () -> model.subjectTo(foreign.atMost(1)));
        assertMistake("already a variable", () -> model.scalar("x"));
        assertMistake("2x1 * 2x2", () -> x.times(g));
        assertMistake("count from 0", () -> x.get(2));
        assertMistake("follows one of 2", () -> constant(new double[][] {{1, 2}, {3}}));
        assertMistake("not a real number", () -> column(1, Double.NaN));
        assertMistake("no variable", () -> new Model().build());
        model.subjectTo("skew", g.positiveSemidefinite());
        assertMistake("already a constraint", () -> model.subjectTo("skew", x.atMost(1)));
        assertMistake("'skew' is not symmetric", model::build);
    }

    private static void assertMistake(String reason, Executable action) {
        assertContains(reason, assertThrows(InvalidInputException.class, action).getMessage());
    }
}
