package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;

class SharedProblemsTest {
    private static final Path PROBLEMS = Path.of("..", "..", "shared", "problems");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "paper",
                "cases",
                "conflict",
                "feedback-cold",
                "feedback-warm",
                "scale",
                "hs",
                "sdplib",
                "sdpa-dialects"
            })
    void everyFileIsReadAndFiniteAtItsStart(String set) throws IOException {
        assumeTrue(Files.isDirectory(PROBLEMS), "the problem sets are not in ../shared");
        for (String row : Files.readAllLines(PROBLEMS.resolve(set).resolve("expected.tsv")).stream()
                .skip(1)
                .toList()) {
            Problem problem = ProblemFiles.read(PROBLEMS.resolve(set).resolve(row.substring(0, row.indexOf('\t'))));
            Evaluator evaluator = problem.newEvaluator();
            assertTrue(Double.isFinite(evaluator.objective(problem.start())), row);
            assertTrue(Arrays.stream(evaluator.constraints(problem.start())).allMatch(Double::isFinite), row);
        }
    }
}
