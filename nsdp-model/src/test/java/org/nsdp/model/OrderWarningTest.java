package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.nsdp.model.Fixtures.assertContains;
import static org.nsdp.model.Fixtures.assertSameProblem;
import static org.nsdp.model.ProblemFiles.parseModel;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Problem;
import org.nsdp.api.Warning;

class OrderWarningTest {
    private static final String START =
            "param A = [0 1; -2 -3]; param Q = [2 0; 0 2]\nvar P(2, 2) symmetric; var x(2); var K(2, 2)\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "A'*P + P*A <= 0",
                "P >= eye(2)",
                "P >= 1e-6*I",
                "P >= Q",
                "P - x(1)*eye(2) ≥ 0",
                "[P, A*P; P*A', P] >= 0",
                "[P, x; *, 1] >= 0",
                "let M = A'*P*A - P\nM <= 0",
                "x(1)*[1 2; 2 1] + x(2)*Q >= 0",
                "i*(A'*P + P*A) <= 0 for i in 1:50",
                "var S(2, 2) symmetric >= eye(2)"
            })
    void aComparisonThatLooksSemidefiniteWarnsOnceAndStaysEntrywise(String line) {
        Problem problem = parseModel(START + line);
        assertEquals(
                List.of(Warning.ENTRYWISE_ORDER),
                problem.warnings().stream().map(Warning::code).toList());
        Problem dotted = parseModel(START + line.replaceAll("(<=|>=|≥)", ".$1"));
        assertEquals(List.of(), dotted.warnings());
        assertEquals(0, problem.cones().blocks());
        assertSameProblem(dotted, problem);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "P >= 0",
                "-1 <= 2*P <= 1",
                "P <= [1 2; 2 1]",
                "A*x <= 1",
                "x'*P*x <= 1",
                "A*P <= 0",
                "K >= eye(2)",
                "diag(A*P) >= 0",
                "P == I",
                "A'*P + P*A << 0",
                "let s = x'*x\nP <= s",
                "var S(2, 2) symmetric >= 0 start I"
            })
    void anyOtherDoesNot(String line) {
        assertEquals(List.of(), parseModel(START + line).warnings());
    }

    @Test
    void theWarningNamesTheRemedyAndThePlainComparisonsToo() {
        String message = parseModel(START + "positive: P >= 0\ndecay: A'*P + P*A <= 0")
                .warnings()
                .get(0)
                .message();
        for (String part : List.of("'decay'", "write <<", "write .<=", "'positive'")) {
            assertContains(part, message);
        }
    }
}
