package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.linalg.SymmetricEigen;

/** What the rules recognise, and that what they recognise is convex at sampled points. */
class ConvexityTest {
    private static final String DECLARATIONS = """
            param A = [1, 2; -3, 0.5]
            param R = [2, 1; 1, 1]
            param S = [1, 2; 2, 1]
            var x(2)
            var p(2) >= 0
            var n <= 0
            var K(2, 2)
            var P(2, 2) symmetric
            """;
    private static final int RANDOM_MODELS = Integer.getInteger("convexity.models", 1500);

    private final SplittableRandom random = new SplittableRandom(Long.getLong("convexity.seed", 1));

    private static Problem with(String line) {
        return ProblemFiles.parseModel(DECLARATIONS + line);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sumsq(A*x - 1) <= 1",
                "x'*R*x <= 1",
                "(x - 1)'*R*(x - 1) <= 1",
                "1e-5*x(1)^2 - 2*x(1)*x(2) + 1e5*x(2)^2 <= 1",
                "3*x(1)^2 - x(1)^2 + exp(x(2)) <= 1",
                "2*sumsq(x) - 0.9*(x(1) + x(2))^2 <= 1",
                "sumsq(x - 1) <= sumsq(x + 2)",
                "x'*([0.1; 0.7]*[0.1, 0.7])*x <= 1",
                "exp(x) + x.^4 + cosh(x) + 2.^x <= 9",
                "log(exp(x(1)) + exp(x(2) - x(1))) <= 1",
                "log(x(1)) + sqrt(1 - x'*R*x) >= 0",
                "sqrt(x'*R*x) <= x(1)",
                "sqrt(1 + sumsq(x)) <= 2",
                "sum(x.*log(x)) <= 1",
                "x'*R*x/sqrt(n + 9) <= 1",
                "p(1)^0.3*p(2)^0.7 >= 1",
                "logdet(P) >= 1",
                "logdet(R - K'*K) >= -9",
                "K'*K << P",
                "K*K' << P",
                "K'*R*K << P",
                "(R + A*K*A)'*(R + A*K*A) << P",
                "A'*P + P*A + P*A*A'*P << 0",
                "P - x*x' >> 0",
                "P*P + exp(x(1))*R << R",
                "[log(x(1)), x(2); x(2), 1 - n^2] >> 0"
            })
    void recognisesWhatIsConvexEverywhere(String line) {
        Problem problem = with(line);
        assertTrue(problem.constraints().get(0).isConvexWithoutBounds());
        assertTrue(samplesAreConvex(problem, line, 200) > 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1/p(1) <= 2",
                "6/(p(1)*p(2)^2) + p(1)^-1.5 <= 2",
                "p.^3 <= 1",
                "n^3 + 1/n >= -9",
                "sqrt(p(1)*p(2)) >= 1",
                "log(p(1)*p(2)) >= 0",
                "sumsq(x)/p(1) <= 1",
                "tanh(p(1)) + sinh(n) >= 0"
            })
    void recognisesWhatOnlyTheBoundsMakeConvex(String line) {
        Problem problem = with(line);
        assertTrue(problem.isConvex());
        assertFalse(problem.constraints().get(0).isConvexWithoutBounds());
        assertTrue(samplesAreConvex(problem, line, 200) > 0);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sumsq(x) >= 1",
                "sumsq(x) == 1",
                "x'*S*x <= 1",
                "x(1)^2 - 1e-20*x(2)^2 <= 1",
                "1e13*(x(1) - x(2))^2 - x(1)^2 <= -1",
                "(1e10*(x(1) - x(2)))^2 - x(1)^2 <= 1",
                "1e20*(x(1) - x(2))^2 - x(1)*x(2) <= 1",
                "1e20*(x(1) - x(2))^2 + x(1)*(1 - x(1)) <= 1",
                "1e20*sumsq([x(1) - n; n - x(2)]) - x(1)*x(2) <= 1",
                "1e20*(x(1) + 1)^2 - (x(1) + 2)^2 - 1e20*x(1)^2 <= 1",
                "1e20*x(1)^2 - 2e20*x(1)*x(2) + 1e20*x(2)^2 - x(1)^2 <= 1",
                "x'*[1e13 - 1, -1e13; -1e13, 1e13]*x <= 1",
                "exp(1e16*(x(1) - x(2))^2 - x(1)^2) <= 1",
                "sqrt(1e20*(x(1) - 1)^2 - 1) <= 1",
                "1e16*(K - P)'*(K - P) - K'*K << R",
                "[1e16*(x(1) - x(2))^2, x(1)^2; x(1)^2, 1e16*(x(1) - x(2))^2] << R",
                "x(1)^2 + 1e-9*x(1)*x(2) <= 1",
                "1/x(1) <= 2",
                "1/x(1)^2 <= 2",
                "x(1)^3 <= 1",
                "p(1)*p(2) >= 1",
                "(x(1)^2 - 1)^2 <= 1",
                "(x(1)^2 - 1)^1.5 <= 1",
                "sqrt(x'*R*x - 1) <= 1",
                "log(x(1)^2) >= 0",
                "[x(1)^2; -x(2)^2] <= 1",
                "logdet(P) <= 1",
                "logdet(R + K'*K) >= 1",
                "trace(inv(P)) <= 1",
                "K'*S*K << P",
                "K'*K >> P",
                "K'*P + P*K << 0",
                "P*P*P*P << R",
                "exp(P) << R",
                "exp(x(1))*S << R",
                "[x(1)^2, 3*x(1)*x(2); 3*x(1)*x(2), x(2)^2] << R"
            })
    void refusesWhatIsNotConvex(String line) {
        assertFalse(with(line).isConvex());
    }

    @Test
    void theObjectiveIsJudgedWithItsSign() {
        assertTrue(with("maximize logdet(P) - x'*R*x").isObjectiveConvex());
        assertFalse(with("minimize logdet(P)").isObjectiveConvex());
        assertFalse(with("maximize sumsq(x)").isObjectiveConvex());
    }

    @Test
    void eachConstraintIsJudgedByItsOwnRows() {
        Problem problem = with("a: K'*K >> P\nb: x.^2 >= 1\nc: x.^2 == 1\nd: K'*K << P\ne: x.^2 <= 1");
        assertEquals(
                "[d, e]",
                problem.constraints().stream()
                        .filter(Constraint::isConvex)
                        .toList()
                        .toString());
    }

    @Test
    void polynomialsOfDegreeTwoAreKnownAsSuch() {
        Problem problem = with("""
                a: K'*P + P*K << 0
                b: x.^2 == 1
                c: x >= 1
                d: sumsq(x) <= 1
                e: x(1)^2*x(2) <= 1
                f: [x(1)^2; sqrt(p(1))] >= 1
                g: logdet(P) >= 0
                h: trace(inv(P)) <= 1
                """);
        assertEquals(
                "[a, b, c, d]",
                problem.constraints().stream()
                        .filter(Constraint::isQuadratic)
                        .toList()
                        .toString());
        assertEquals(Problem.Degree.QUADRATIC, with("maximize x'*S*x + n").objectiveDegree());
        for (String other : new String[] {"n^4", "n*n*n", "sqrt(p(1))", "logdet(P)", "1/n", "sumsq(K*K)"}) {
            assertEquals(Problem.Degree.GENERAL, with("minimize " + other).objectiveDegree(), other);
        }
    }

    @Test
    void aSingularFormIsConvexUntilASquareIsTakenFromIt() {
        for (int trial = 0; trial < 60; trial++) {
            int order = 3 + random.nextInt(30);
            int rank = 1 + random.nextInt(order - 1);
            String factor = IntStream.range(0, rank)
                    .mapToObj(
                            row -> Arrays.toString(random.doubles(order, -1, 1).toArray()))
                    .collect(Collectors.joining("; ", "[", "]"));
            String form = pick("z'*(F'*F)*z", "sumsq(F*z)", "(F*z)'*(F*z + 1)");
            String model =
                    "param F = %s\nvar z(%d)\nminimize 1e%d*%s".formatted(factor, order, random.nextInt(30), form);
            assertTrue(ProblemFiles.parseModel(model).isConvex(), model);
            String less = pick(" - z(1)^2", " - sumsq(z)", " - z'*z", " - sum(z)^2", " - z'*(z + 1)");
            assertFalse(ProblemFiles.parseModel(model + less).isConvex(), model + less);
        }
    }

    @Test
    void longChainsAndLargeFormsAreRecognised() {
        assertTrue(ProblemFiles.parseModel("""
                var u(5000)
                var X(20, 20) symmetric
                minimize sumsq(u) - u(1:end-1)'*u(2:end)
                X*X << eye(20)
                """).isConvex());
    }

    @Test
    void whateverIsRecognisedAmongRandomScalarsIsConvex() {
        assertSound(draws -> scalar(1 + draws.nextInt(4)) + " <= 1");
    }

    @Test
    void whateverIsRecognisedAmongRandomBlocksIsConvex() {
        assertSound(draws -> block() + " + " + block() + " << 0");
    }

    private void assertSound(Function<SplittableRandom, String> lines) {
        int checked = 0;
        for (int k = 0; k < RANDOM_MODELS; k++) {
            String line = lines.apply(random);
            Problem problem = with(line);
            if (problem.isConvex() && !problem.constraints().get(0).isAffine()) {
                checked += samplesAreConvex(problem, line, 20) > 0 ? 1 : 0;
            }
        }
        assertTrue(checked > RANDOM_MODELS / 20, "only " + checked + " were recognised");
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String scalar(int depth) {
        if (depth == 0) {
            return pick(
                    "x(1)", "x(2)", "p(1)", "p(2)", "p(1)", "n", "(x'*R*x)", "(x'*S*x)", "(x(1) - p(2))", "logdet(P)");
        }
        String a = scalar(depth - 1);
        String b = scalar(random.nextInt(depth));
        return switch (random.nextInt(9)) {
            case 0 -> "(" + a + pick(" + 0.7*", " - 0.7*") + b + ")";
            case 1, 2 -> "(" + a + pick("*", "/") + b + ")";
            case 3 -> "(" + pick("-", "0.5*", "1 - ", "1 + ", "-1 + ", "1/", "0.5^", "3^") + a + ")";
            case 4, 5 ->
                "(" + a + "^" + pick("2", "2", "3", "4", "0.25", "0.5", "0.75", "1.5", "-0.5", "-1", "-2", "-3") + ")";
            case 6 -> "(" + a + "*log(" + pick("", "-", "2*") + a + "))";
            default ->
                pick("exp", "exp", "log", "log", "sqrt", "sqrt", "cosh", "sinh", "tanh", "atan", "sin") + "(" + a + ")";
        };
    }

    private String block() {
        String[] factors = {"K", "K'", "P", "(A*K)", "(K*A + P)", "(R + K)", "[x, p]", "diag(x)"};
        String a = pick(factors);
        String b = pick(factors);
        return pick("", "", "2*", "0.3*", "-0.3*")
                + switch (random.nextInt(5)) {
                    case 0, 1 -> "(" + a + "'*" + pick("", "R*", "S*") + a + ")";
                    case 2 -> "(" + a + "'*" + b + " + " + b + "'*" + a + ")";
                    case 3 -> scalar(1) + "*" + pick("R", "S", "[1, 0; 0, 0]", "[0, 1; 1, 0]");
                    default -> "logdet(R " + pick("+ ", "- ") + a + "'*" + a + ")*" + pick("R", "(-R)");
                };
    }

    /**
     * Asserts that the Hessian of an entry, or of v'Gv, is semidefinite, and that between two points of the domain the
     * function is defined and under its chord. Returns how many points lay in the domain.
     */
    private int samplesAreConvex(Problem problem, String line, int samples) {
        Evaluator evaluator = problem.newEvaluator();
        double[] last = null;
        int inside = 0;
        for (int sample = 0; sample < samples; sample++) {
            double[] x = point(problem);
            double[] y = weights(problem.constraints().get(0));
            double value = weighted(evaluator, x, y);
            DMatrixRMaj hessian = Fixtures.dense(evaluator.hessian(x, 0, y));
            double size = 1 + CommonOps_DDRM.elementMaxAbs(hessian) + Math.abs(value);
            // Where the terms are huge, rounding hides the curvature.
            if (!(size < 1e6) || Arrays.stream(hessian.data).anyMatch(Double::isNaN)) {
                continue;
            }
            inside++;
            assertTrue(SymmetricEigen.eigenvalues(hessian)[0] >= -1e-7 * size, line + " at " + Arrays.toString(x));
            if (last != null) {
                double[] middle = last.clone();
                Arrays.setAll(middle, i -> (middle[i] + x[i]) / 2);
                double chord = (value + weighted(evaluator, last, y)) / 2;
                assertTrue(weighted(evaluator, middle, y) <= chord + 1e-9 * (1 + Math.abs(chord)), line);
            }
            last = x;
        }
        return inside;
    }

    private static double weighted(Evaluator evaluator, double[] x, double[] y) {
        double[] values = evaluator.constraints(x);
        double total = 0;
        for (int row = 0; row < y.length; row++) {
            total += y[row] * values[row];
        }
        return total;
    }

    private double[] point(Problem problem) {
        boolean anywhere = problem.constraints().get(0).isConvexWithoutBounds();
        double[] lower = problem.lower();
        double[] upper = problem.upper();
        double radius = Math.pow(10, random.nextDouble(-1, 0.5));
        double[] x = random.doubles(problem.size(), -radius, radius).toArray();
        for (int i = 0; i < x.length && !anywhere; i++) {
            x[i] = x[i] < lower[i] || x[i] > upper[i] ? -x[i] : x[i];
        }
        return x;
    }

    private double[] weights(Constraint constraint) {
        double[] y = new double[constraint.size()];
        if (constraint.kind() == Constraint.Kind.MATRIX) {
            DMatrixRMaj v =
                    new DMatrixRMaj(random.doubles(constraint.rows(), -1, 1).toArray());
            Cones.pack(CommonOps_DDRM.multTransB(v, v, null), y, 0);
        } else {
            y[random.nextInt(y.length)] = 1;
        }
        return y;
    }
}
