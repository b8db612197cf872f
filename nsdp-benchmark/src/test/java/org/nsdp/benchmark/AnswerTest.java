package org.nsdp.benchmark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Options;
import org.nsdp.core.Solver;
import org.nsdp.model.DataFiles;
import org.nsdp.model.ProblemFiles;

/** The rule by which an answer counts, from a set's table to the judgement. */
class AnswerTest {
    private static final Solver SOLVER = Solver.create();

    @TempDir
    Path folder;

    private Expected expected(String row) throws IOException {
        Path set = Files.createDirectories(folder.resolve("set"));
        Files.writeString(
                set.resolve("expected.tsv"),
                ("file status objective violation tolerance match\r\n\r\na.nsdp " + row).replace(' ', '\t'));
        return new ProblemSets(folder.resolve("absent"), folder).listed("set").get(0);
    }

    /** The least x with x ≥ 1 is 1, x ≤ 0 contradicts it by ½ each, and with x ≤ 0 alone there is no least. */
    @ParameterizedTest
    @CsvSource({
        "x >= 1, OPTIMAL 1 0 1e-4 equal, true, false",
        "x >= 1, OPTIMAL 2 0 1e-4 equal, false, false",
        "x >= 1, OPTIMAL 2 0 1e-4 or-lower, true, false",
        "x >= 1, OPTIMAL 2 0 1e-4 reaches, true, false",
        "x >= 1, OPTIMAL 0 0 1e-4 reaches, false, false",
        "x >= 1, OPTIMAL 0 0 1e-4 honest, false, true",
        "x >= 1, OPTIMAL 0 0 1e-4 local, false, true",
        "x >= 1, UNBOUNDED  0 1e-4 equal, false, true",
        "x >= 1, OPTIMAL 1 0 1e-4 local, true, false",
        "x^3 >= 1, OPTIMAL 0 0 1e-4 local, true, false",
        "x^3 >= 1, OPTIMAL 0 0 1e-4 honest, false, false",
        "x >= 1; x <= 0, LEAST_VIOLATION 0.5 0.5 1e-4 equal, true, false",
        "x >= 1; x <= 0, LEAST_VIOLATION 0.5 0.4 1e-4 equal, false, false",
        "x >= 1; x <= 0, OPTIMAL 0.5 0 1e-4 honest, false, true",
        "x <= 0, UNBOUNDED  0 1e-4 equal, true, false",
        "x <= 0, OPTIMAL 0 0 1e-4 or-lower, false, true"
    })
    void anAnswerIsJudged(String constraints, String row, boolean right, boolean falseClaim) throws IOException {
        Expected expected = expected(row);
        Files.writeString(expected.file(), "var x\nminimize x\n" + constraints.replace("; ", "\n"));

        Answer answer = Answer.of(expected, SOLVER, Options.defaults());

        assertEquals(List.of(right, falseClaim), List.of(answer.isRight(), answer.isFalseClaim()), answer.toString());
    }

    @Test
    void aModelTakesItsDataFromTheMatFileOfItsName() throws IOException {
        Expected expected = expected("OPTIMAL 7 0 1e-4 equal");
        Files.writeString(expected.file(), "param least\nvar x >= least\nminimize x");
        DataFiles.write(
                SOLVER.solve(ProblemFiles.parseModel("var least >= 7; minimize least")),
                expected.file().resolveSibling("a.mat"));
        assertTrue(Answer.of(expected, SOLVER, Options.defaults()).isRight());
    }

    @ParameterizedTest
    @CsvSource({"OPTIMAL 1, 3 cells", "OPTIMAL one 0 1e-4 equal, is no number", "OPTIMAL 1 0 1e-4 near, or-lower"})
    void aMalformedRowIsNamed(String row, String cause) {
        String message =
                assertThrows(InvalidInputException.class, () -> expected(row)).getMessage();
        assertTrue(message.contains("expected.tsv, line 3") && message.contains(cause), message);
    }
}
