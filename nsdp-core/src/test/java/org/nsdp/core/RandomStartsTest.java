package org.nsdp.core;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.nsdp.api.Options;
import org.nsdp.api.Result;
import org.nsdp.model.ProblemFiles;

class RandomStartsTest {
    @Test
    void aRandomStartKeepsALargeMatrixDefinite() {
        // t = trace(X)/10 has a minimum of 1 near the start, and the better one 0 at t = 4. Entries drawn one by one
        // leave logdet's domain.
        String model = """
                var X(10, 10) symmetric start eye(10)
                let t = trace(X)/10
                minimize ((t - 1)^2 + 1/9)*(t - 4)^2 + 1e-6*(10*log(t) - logdet(X))
                """;
        Result one = Samples.SOLVER.solve(ProblemFiles.parseModel(model), Options.defaults());
        Result several = Samples.SOLVER.solve(
                ProblemFiles.parseModel(model), Options.builder().starts(8).build());

        assertEquals(1, one.objective(), 0.1);
        assertEquals(0, several.objective(), 1e-4);
    }
}
