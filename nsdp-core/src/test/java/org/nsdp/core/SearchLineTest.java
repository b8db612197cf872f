package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Options;
import org.nsdp.api.Problem;
import org.nsdp.spi.LineSearch;
import org.nsdp.spi.Trial;

class SearchLineTest {
    /** With f linear and h affine, the slopes are the changes over the whole step. */
    @Test
    void theSlopesAreThoseOfTheFunctions() {
        Problem problem = Problem.builder(2)
                .minimize(x -> 3 * x[0] - x[1])
                .equalToZero("line", x -> x[0] + 2 * x[1] - 10)
                .start(1, 1)
                .build();
        List<Double> violationSlopes = new ArrayList<>();
        LineSearch whole = line -> {
            Trial end = line.at(1);
            assertEquals(end.objective() - line.origin().objective(), line.objectiveSlope(), 1e-5);
            assertEquals(end.violation() - line.origin().violation(), line.violationSlope(), 1e-5);
            violationSlopes.add(line.violationSlope());
            return Optional.of(end);
        };

        Solver.builder()
                .provider(new Samples.MadeSearch(settings -> whole))
                .build()
                .solve(
                        problem,
                        Options.builder()
                                .lineSearch(Samples.PLUGIN)
                                .maxIterations(1)
                                .build());

        assertTrue(violationSlopes.get(0) < -1, violationSlopes.toString());
    }
}
