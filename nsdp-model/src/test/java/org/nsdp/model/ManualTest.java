package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.nsdp.model.Fixtures.assertSameProblem;
import static org.nsdp.model.Fixtures.examples;
import static org.nsdp.model.Fixtures.names;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Problem;
import org.nsdp.model.internal.TextFiles;

/** Runs the examples of docs/modelling.md. The readers' tests run those of docs/file-formats.md. */
class ManualTest {
    private static final String PAGE = "modelling.md";

    @Test
    void theJavaExampleIsTheFirstModel() {
        Expression a = Expression.constant(new double[][] {{0, 1}, {-1, 0}});
        Expression b = Expression.column(0, 1);
        Expression c = Expression.row(0, 1);
        Expression identity = Expression.eye(2);

        Model model = new Model();
        Expression f = model.matrix("F", 1, 1).lowerBound(-10).upperBound(10);
        Expression p = model.symmetric("P", 2).start(identity);
        Expression gain = f.times(c);
        Expression closed = a.plus(b.times(gain));
        Expression lyapunov = closed.transpose().times(p).plus(p.times(closed));
        Expression cost = identity.plus(gain.transpose().times(gain));

        model.minimize(p.trace());
        model.subjectTo("decay", lyapunov.plus(cost).negativeSemidefinite());
        model.subjectTo("positive", p.positiveSemidefinite());
        Problem problem = model.build();

        assertSameProblem(ProblemFiles.parseModel(Fixtures.sample(".nsdp")), problem);
        String thisFile = TextFiles.readString(Path.of("src/test/java/org/nsdp/model/ManualTest.java"));
        Fixtures.assertContains(examples(PAGE, "java").get(0).replaceAll("\\s", ""), thisFile.replaceAll("\\s", ""));
    }

    @Test
    void constraintsHaveTheNamesListed() {
        String listed = Fixtures.page(PAGE).replaceAll("(?s).*These are named (.*?`)\\. .*", "$1");
        assertEquals(
                Pattern.compile("`(.*?)`")
                        .matcher(listed)
                        .results()
                        .map(match -> match.group(1))
                        .toList(),
                names(ProblemFiles.parseModel(examples(PAGE, "nsdp").get(1))));
    }

    @Test
    void expressionsHaveTheValuesListed() {
        String table = Fixtures.page(PAGE).replaceAll("(?s).*\\| Expression \\| Value \\|(.*?)\n\n.*", "$1");
        List<MatchResult> rows = Pattern.compile("\\| `(.*)` \\| `(.*)` \\|")
                .matcher(table)
                .results()
                .toList();
        assertFalse(rows.isEmpty());
        rows.forEach(row -> Fixtures.assertMatrix(row.group(2), Fixtures.constantValue(row.group(1))));
    }

    @Test
    void everyModelIsReadWithNoWarning() {
        for (String model : examples(PAGE, "nsdp")) {
            assertEquals(List.of(), ProblemFiles.parseModel(model).warnings(), model);
        }
    }

    @Test
    void theErrorIsAsShown() {
        String model = examples(PAGE, "nsdp-error").get(0);
        assertEquals(
                examples(PAGE, "text").get(0).stripTrailing(),
                assertThrows(FileFormatException.class, () -> ProblemFiles.parseModel(model))
                        .getMessage());
    }
}
