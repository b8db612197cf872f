package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Options;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.model.ProblemFiles;

/** A boat of unit speed steers across a stream for unit time. The default solves this by barrier steps. */
class LargeProgramsTest {
    private static Result crossing(double width) {
        return Samples.SOLVER.solve(ProblemFiles.parseModel("""
                param n = 200
                var x(n + 1); var y(n + 1); var heading(n) >= -1.2 <= 1.2
                maximize x(n + 1)
                along: x(2:n + 1) - x(1:n) == cos(heading)/n
                across: y(2:n + 1) - y(1:n) == sin(heading)/n
                x(1) == 0
                pier: y(1) == 0
                bank: y(n + 1) >= %s
                weir: x(n + 1) <= 5
                """.formatted(width)), Options.defaults());
    }

    /** The straight course is the shortest. */
    @Test
    void aNarrowStreamIsCrossedWithNoSubproblem() {
        Result result = crossing(0.6);

        assertEquals(Status.OPTIMAL, result.status(), result.message());
        assertEquals(0.8, result.objective(), 1e-5);
        assertEquals(List.of("barrier"), result.methods());
    }

    /** The boat gets sin 1.2 across at most, and then it has gone cos 1.2 along. */
    @Test
    void aWideStreamEndsAtTheLeastViolationWithItsConflicts() {
        Result result = crossing(2);

        assertEquals(Status.LEAST_VIOLATION, result.status(), result.message());
        assertEquals(2 - Math.sin(1.2), result.violation(), 1e-5);
        assertEquals(Math.cos(1.2), result.objective(), 1e-4);
        for (String name : List.of("across", "pier", "bank")) {
            assertTrue(result.constraint(name).inConflict(), name);
        }
        assertFalse(result.constraint("along").inConflict());
        assertFalse(result.constraint("weir").inConflict());
        assertTrue(result.barrierSteps() > result.iterations() / 2);
    }
}
