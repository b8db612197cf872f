package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.text.Source;

/** Ways to read a problem from text and to look at it. */
final class Fixtures {
    private Fixtures() {}

    static Problem read(String extension, String text) {
        return ProblemFiles.read(
                Source.ofText("test" + extension, text),
                extension,
                ReadOptions.builder().build());
    }

    static FileFormatException refusal(String extension, String text) {
        return assertThrows(FileFormatException.class, () -> read(extension, text));
    }

    static void assertRefused(String extension, String text, int line, String reason) {
        FileFormatException refusal = refusal(extension, text);
        assertContains(reason, refusal.reason());
        assertEquals(line, refusal.line(), refusal.getMessage());
    }

    static void assertContains(String part, String whole) {
        assertTrue(whole.contains(part), whole);
    }

    static List<String> names(Problem problem) {
        return problem.constraints().stream().map(Constraint::name).toList();
    }

    /** Returns the value of a constant expression, in which A is [1 2; 3 4] and v is [10; 20; 30]. */
    static DMatrixRMaj constantValue(String expression) {
        Problem problem = ProblemFiles.parseModel(
                "param A = [1, 2; 3, 4]\nparam v = [10; 20; 30]\nvar unused\n(" + expression + ") == 0");
        Constraint shape = problem.constraints().get(0);
        return new DMatrixRMaj(
                shape.rows(), shape.columns(), false, problem.newEvaluator().constraints(new double[1]));
    }

    /** Returns a matrix written with nothing but numbers, commas and semicolons. */
    static DMatrixRMaj plainMatrix(String text) {
        return new DMatrixRMaj(Arrays.stream(text.replaceAll("[\\[\\]]", "").split(";"))
                .map(row -> Arrays.stream(row.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new));
    }

    static void assertMatrix(String expected, DMatrixRMaj actual) {
        DMatrixRMaj matrix = plainMatrix(expected);
        assertEquals(matrix.numRows + "x" + matrix.numCols, actual.numRows + "x" + actual.numCols);
        assertArrayEquals(matrix.data, actual.data, 1e-12);
    }

    /** Returns a sparse matrix in full, and checks that its rows are sorted and distinct. */
    static DMatrixRMaj dense(DMatrixSparseCSC sparse) {
        DMatrixRMaj dense = new DMatrixRMaj(sparse.numRows, sparse.numCols);
        assertEquals(sparse.nz_length, sparse.col_idx[sparse.numCols]);
        for (int j = 0; j < sparse.numCols; j++) {
            for (int k = sparse.col_idx[j]; k < sparse.col_idx[j + 1]; k++) {
                assertTrue(k == sparse.col_idx[j] || sparse.nz_rows[k - 1] < sparse.nz_rows[k]);
                dense.set(sparse.nz_rows[k], j, sparse.nz_values[k]);
            }
        }
        return dense;
    }

    static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Returns bounds, start, and all values and derivatives at one point: equal for equal problems. */
    static double[] fingerprint(Problem problem) {
        double[] x = new SplittableRandom(1).doubles(problem.size(), 0.5, 1).toArray();
        Evaluator evaluator = problem.newEvaluator();
        return Stream.of(
                        problem.lower(),
                        problem.upper(),
                        problem.start(),
                        new double[] {evaluator.objective(x)},
                        evaluator.gradient(x),
                        evaluator.constraints(x),
                        dense(evaluator.jacobian(x)).data,
                        dense(evaluator.hessian(x, 1, ones(problem.cones().rows()))).data)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    static void assertSameProblem(Problem expected, Problem actual) {
        assertEquals(expected.cones(), actual.cones());
        assertArrayEquals(fingerprint(expected), fingerprint(actual), 1e-12);
    }

    /** Returns the blocks of a page of the manual that are fenced under a label. */
    static List<String> examples(String page, String label) {
        return java.util.regex.Pattern.compile("(?s)```" + label + "\n(.*?)```")
                .matcher(page(page))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    static String page(String name) {
        return TextFiles.readString(Path.of("..", "docs", name));
    }

    /** Returns the manual's example of a format. */
    static String sample(String extension) {
        return extension.equals(".nsdp")
                ? examples("modelling.md", "nsdp").get(0)
                : examples("file-formats.md", extension.equals(".nl") ? "nl" : "sdpa")
                        .get(0);
    }

    /** Returns the entries of a constant. */
    static DMatrixRMaj entriesOf(Expression constant) {
        return constant.matrix.toDense();
    }
}
