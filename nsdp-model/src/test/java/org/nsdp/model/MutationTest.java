package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.text.Source;

/** Every damaged file ends in a problem that can be evaluated, or in an input error with a place. */
class MutationTest {
    private static final int TRIALS = Integer.getInteger("mutations", 4000);
    private static final String[] PIECES =
            ("( ) [ ] , ; : ' ^ .^ * / - + ... = == << >= # %{ \" { \n \r \t \0 0 -1 2 9 0.5 1e308 1e-320"
                            + " 99999999999 Inf NaN end for hard var let x P [] 1:0 inv( logdet( diag( − ⪯ ² ⁻ é 𝑥 o54 o35 o64 o48 o11 o5"
                            + " o3 o43 I } \\ .<= norm( max( v0 v2 n0 V2 C0 J0 S0 b r ***")
                    .split(" ");
    private static final String RICH_MODEL = """
            param A = [1 2; 3 4]; param n = size(A, 1)
            var x(n) >= -Inf <= [1 2] start 0.5
            var P(2, 2) symmetric start eye(2)
            let M = blkdiag(P, x(end))^2 / 2
            maximize logdet(M) - trace(inv(P)) + sum(kron(x, A(:, 1)).^x(1))
            hard c: 0 <= x(i) + A(i, j) <= 9 for i in 1:n, j in i:n
            [diag(x), reshape(A(:), 2, 2); A', P/A*A] >> zeros(4) % end
            let L = {P, A\\P}
            [L{1}, x; *, I] + [A*A', 0; 0, 0] .>= sum(det(L{k})*I for k in 1:numel(L))
            norm(x, 'fro') + max(abs(x)) <= min(eig(P)) + sum(sparse(1, 2, x(1)), 2)
            """;

    static Stream<String[]> samples() {
        return Stream.of(new String[][] {
            {".nsdp", Fixtures.sample(".nsdp")},
            {".nsdp", RICH_MODEL},
            {".dat-s", Fixtures.sample(".dat-s")},
            {".nl", Fixtures.sample(".nl")},
            {
                ".nl",
                AmplReaderTest.file(
                        1,
                        1,
                        "V2 1 0/1 3/o48/v0/v1/C0/o11/2/v2/n1/O0 0/o35/o22/v0/n1/o5/v2/n3/o54/2/v0/v1/x1/0 1/r/1 2")
            }
        });
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("samples")
    void nothingElseHappens(String extension, String clean) {
        assertNotNull(Fixtures.read(extension, clean));
        int refused = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            Source source = new Source("mutant", TextFiles.normalize(mutate(clean, new SplittableRandom(seed))));
            try {
                evaluate(ProblemFiles.read(
                        source, extension, ReadOptions.builder().build()));
            } catch (FileFormatException refusal) {
                assertTrue(refusal.line() >= 1
                        && refusal.column() >= 1
                        && !refusal.reason().isBlank());
                refused++;
            } catch (RuntimeException fault) {
                throw new AssertionError("seed " + seed + ":\n" + source.text(0, source.bytes.length), fault);
            }
        }
        assertTrue(refused > 0 && refused < TRIALS);
    }

    private static void evaluate(Problem problem) {
        Evaluator evaluator = problem.newEvaluator();
        double[] x = problem.start();
        double[] rows = evaluator.constraints(x);
        assertEquals(problem.cones().rows(), rows.length);
        assertEquals(rows.length, evaluator.jacobian(x).numRows);
        assertEquals(evaluator.gradient(x).length, evaluator.hessian(x, 1, rows).numCols);
    }

    private static byte[] mutate(String clean, SplittableRandom random) {
        StringBuilder text = new StringBuilder(clean);
        for (int left = random.nextInt(1, 4); left > 0 && text.length() > 0; left--) {
            int start = random.nextInt(text.length());
            int end = Math.min(text.length(), start + random.nextInt(4));
            int from = random.nextInt(clean.length());
            switch (random.nextInt(8)) {
                case 0 -> text.delete(start, random.nextInt(8) == 0 ? text.length() : end);
                case 1 -> text.insert(start, clean, from, Math.min(clean.length(), from + random.nextInt(30)));
                default -> text.replace(start, end, PIECES[random.nextInt(PIECES.length)]);
            }
        }
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        if (bytes.length > 0 && random.nextInt(8) == 0) {
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
        }
        return bytes;
    }
}
