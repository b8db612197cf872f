package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Options;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.model.ProblemFiles;

class FarOptimumTest {
    @Test
    void noOptimumIsClaimedWhereItsBlocksCannotBeChecked() {
        // The infimum is 0, and x(4) ≥ 1/x(1)⁴.
        String model = """
                var x(4) start [1e-7; 2e7; 8e14; 2e30]
                minimize x(1)
                [x(1), 1; 1, x(2)] >> 0
                [1, x(2), x(3); x(2), x(3), 0; x(3), 0, 10*x(4)] >> 0
                """;
        Result result = Samples.SOLVER.solve(ProblemFiles.parseModel(model), Options.defaults());

        assertTrue(
                result.status() != Status.OPTIMAL || Arrays.stream(result.x()).allMatch(x -> x <= 1e16));
        assertEquals(0, result.objective(), 1e-2);
    }
}
