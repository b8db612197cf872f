package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.model.Fixtures.assertRefused;
import static org.nsdp.model.Fixtures.assertSameProblem;
import static org.nsdp.model.Fixtures.read;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.nsdp.api.Constraint;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;

class AmplReaderTest {
    private static final String NL = ".nl";

    /** Returns a file with two free variables whose segments are given with / for a line break. */
    static String file(int constraints, int defined, String segments) {
        return "g3 1 1 0\n2 " + constraints + " 1 0 0\n0 1\n0 0\n0 2 0\n0 0 0 1\n0 0 0 0 0\n0 0\n0 0\n" + defined
                + " 0 0 0 0\nb\n3\n3\n" + segments.replace('/', '\n');
    }

    private static Problem minimizing(String items) {
        return read(NL, file(0, 0, "O0 0/" + items.replace(' ', '/')));
    }

    @Test
    void theManualsExampleIsTheProblemThatItStates() {
        Problem problem = read(NL, Fixtures.sample(NL));
        assertSameProblem(ProblemFiles.parseModel("var x(2) >= 0\nmaximize x(1)*x(2)\n1 <= sum(x) <= 4"), problem);
        assertEquals(List.of("budget (lower)", "budget (upper)"), Fixtures.names(problem));
        assertEquals(Problem.Degree.QUADRATIC, problem.objectiveDegree());
        assertTrue(problem.maximizes() && problem.constraints().get(0).isAffine());
    }

    @Test
    void allSegmentsAreRead() {
        Problem problem = read(
                NL,
                file(
                        4,
                        2,
                        "S4 1 scaling_factor/0 2.5/V2 1 0/1 3/o41/v0/V3 0 0/o2/v2/v2/C0/v3/C1/n0/C2/v2/C3/o16/v2/O0 0/o0/v3/n1/"
                                + "d1/0 7/x1/1 2.5/r/4 2/0 -Infinity 3/3/2 -1/k1/1/J1 2/0 1/1 -1/G0 1/0 5"));
        assertSameProblem(
                ProblemFiles.parseModel(
                        "var x(2) start [0 2.5]\nlet u = 3*x(2) + sin(x(1))\nminimize u^2 + 1 + 5*x(1)\n"
                                + "u^2 == 2\nx(1) - x(2) <= 3\n-u >= -1"),
                problem);
        assertEquals(List.of("C0", "C1", "C3"), Fixtures.names(problem));
        assertEquals(
                List.of(false, true, false),
                problem.constraints().stream().map(Constraint::isAffine).toList());
    }

    static Stream<Object[]> operators() {
        double x = 0.3;
        double y = -1.7;
        return Stream.of(new Object[][] {
            {"o1 v0 o3 v0 v1", x - x / y},
            {"o5 v1 n3", y * y * y},
            {"o5 n2 v1", Math.pow(2, y)},
            {"o5 v0 v1", Math.pow(x, y)},
            {"o76 v1 s4", y * y * y * y},
            {"o77 v1", y * y},
            {"o78 l3 v0", Math.pow(3, x)},
            {"o6 v0 v1", x - y},
            {"o6 v1 v0", 0.0},
            {"o11 3 v0 n0 v1", y},
            {"o12 3 v1 o77 v0 n0", x * x},
            {"o15 v1", -y},
            {"o37 v1", Math.tanh(y)},
            {"o38 v0", Math.tan(x)},
            {"o39 v0", Math.sqrt(x)},
            {"o40 v1", Math.sinh(y)},
            {"o41 v1", Math.sin(y)},
            {"o42 v0", Math.log10(x)},
            {"o43 v0", Math.log(x)},
            {"o44 v1", Math.exp(y)},
            {"o45 v1", Math.cosh(y)},
            {"o46 v1", Math.cos(y)},
            {"o47 v0", Math.log((1 + x) / (1 - x)) / 2},
            {"o49 v1", Math.atan(y)},
            {"o50 v1", Math.log(y + Math.hypot(y, 1))},
            {"o51 v0", Math.asin(x)},
            {"o52 o16 v1", Math.log(-y + Math.sqrt(y * y - 1))},
            {"o53 v0", Math.acos(x)},
            {"o54 3 v0 v1 v0", 2 * x + y},
            {"o48 v0 v1", Math.atan2(x, y)},
            {"o48 v1 v0", Math.atan2(y, x)},
            {"o48 o16 v0 v1", Math.atan2(-x, y)},
            {"o48 v0 n2", Math.atan2(x, 2)},
            {"o48 n0 v1", Math.PI},
            {"o48 v1 n0", -Math.PI / 2},
            {"o35 o29 v1 n0 o39 v1 o77 v1", y * y},
            {"o35 o21 o22 v1 v0 o28 v0 n0 v0 v1", x},
            {"o35 o20 o24 v0 v1 o34 o30 v0 v1 v0 v1", y},
            {"o35 o70 3 o23 v1 n0 n1 o23 v0 n0 v0 v1", y},
            {"o11 2 v0 nInf", x},
            {"o12 3 n-Infinity n-Infinity v1", y},
            {"o11 2 o0 v1 nInf v0", x},
            {"o35 o23 v0 nInf v1 nInf", y},
            {"o35 o22 v0 n1 v1 nInf", y},
            {"o35 o29 n0 n0 o3 v0 n0 v1", y},
            {"o35 o29 v0 n0 v1 o0 v0 o43 n-1", y},
            {"o35 o21 n0 o22 o3 v0 n0 n1 v0 v1", y},
            {"o35 o20 n1 o22 o39 n-1 v0 v0 v1", x},
            {"o64 3 n1 n-1 n2 n5 n4 v1", -2 + (y + 1)}
        });
    }

    @ParameterizedTest
    @MethodSource("operators")
    void operatorsHaveTheirValuesAndDerivatives(String items, double expected) {
        double[] point = {0.3, -1.7};
        assertEquals(expected, minimizing(items).newEvaluator().objective(point), 1e-14);
        FiniteDifferences.assertDerivatives(minimizing("o2 o0 v0 v1 " + items), point, items);
    }

    /** The derivatives in x are y·x^(y − 1) and y·(y − 1)·x^(y − 2). */
    @ParameterizedTest
    @CsvSource({"0, 2, 0, 0, 2", "0, 1, 0, 1, 0", "0, 0, 1, 0, 0", "-2, 3, -8, 12, -12"})
    void aVariableExponentTakesABaseThatIsNotPositive(
            double x, double y, double value, double slope, double curvature) {
        Evaluator power = minimizing("o5 v0 v1").newEvaluator();
        double[] point = {x, y};
        assertEquals(value, power.objective(point), 1e-14);
        assertArrayEquals(new double[] {slope, 0}, power.gradient(point), 1e-14);
        assertEquals(curvature, power.hessian(point, 1, new double[0]).get(0, 0), 1e-14);
    }

    @Test
    void aBranchWithNoValueHasNoneWhereItIsTaken() {
        Evaluator guarded = minimizing("o35 o29 v0 n0 v1 o3 v1 n0").newEvaluator();
        assertEquals(Double.NaN, guarded.objective(new double[] {-1, 1}));
    }

    @Test
    void deepChainsNeedNoStack() {
        Problem problem = minimizing("o0 ".repeat(100_000) + "v1" + " o2 v0 v0".repeat(100_000));
        assertEquals(
                200_000,
                problem.newEvaluator().hessian(new double[2], 1, new double[0]).get(0, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            g3 1 1 0 | q3 1 1 0 | 1 | not an AMPL
            2 1 1 1 0 | 2 1 1 1 0 1 | 2 | logical
            / 0 1/ | / 0 1 1 0 0 0/ | 3 | complementarity
            0 0 0 1 | 0 1 0 1 | 6 | external functions
            0 0 0 0 0/ 2 2 | 0 0 0 0 1/ 2 2 | 7 | integer
            0 1 4 | 5 1 2 | 18 | complementarity
            o2 | o13 | 14 | not continuous
            o2 | o99 | 14 | unknown operator
            v1 | v2 | 16 | out of range
            v1 | f0 1 | 16 | external functions
            0 1 4 | 0 1 | 18 | cut short
            0 1 4 | 0 1 4,5 | 18 | '4,5'
            b/2 0 | b/2 Inf | 20 | no finite number
            o2/v0/v1 | o3/v0/n0 | 14 | division by zero
            o2/v0/v1 | o35/n1/o0/v1/o43/n-1/v0 | 18 | not real
            o2/v0/v1 | o0/v0/nInf | 16 | infinite
            k1/1 | S0 1 sosno/0 1 | 22 | ordered sets
            G0 2/0 0/1 0/ | '' | 26 | cut short
            G0 2 | J0 2 | 27 | given twice
            """)
    void whatIsNotSupportedIsRefused(String clean, String changed, int line, String reason) {
        assertRefused(
                NL, Fixtures.sample(NL).replace(clean.replace('/', '\n'), changed.replace('/', '\n')), line, reason);
    }

    @Test
    void aFileThatEndsAtAnyEarlierLineIsRefused() {
        List<String> lines = Fixtures.sample(NL).lines().toList();
        for (int kept = 0; kept < lines.size(); kept++) {
            Fixtures.assertContains(
                    "cut short",
                    Fixtures.refusal(NL, String.join("\n", lines.subList(0, kept)))
                            .reason());
        }
    }
}
