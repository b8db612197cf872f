package org.nsdp.qsdp.ipm;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.Settings;

/** Runs the example of docs/subsolver.md. */
class ManualTest {
    @Test
    void theExampleFindsTheLargestEigenvalue() {
        // example begins
        DMatrixSparseCSC a = new DMatrixSparseCSC(3, 1);
        a.set(Cones.packedIndex(0, 0), 0, -1);
        a.set(Cones.packedIndex(1, 1), 0, -1);
        double[] b = {2, Cones.OFF_DIAGONAL, 2};
        Qsdp problem = Qsdp.builder(1).constraints(Cones.of(0, 0, 2), a, b).build();
        QsdpSolver solver = new IpmProvider().create(Settings.defaults());
        QsdpSolution solution = solver.solve(problem, QsdpControl.of(1e-10));
        // example ends
        assertEquals(3, solution.x()[0], 1e-9);
    }

    @Test
    void thePageShowsThatExample() throws IOException {
        String source = Files.readString(Path.of("src/test/java/org/nsdp/qsdp/ipm/ManualTest.java"));
        String example = source.substring(source.indexOf("begins\n") + 7, source.indexOf("        // example ends"));
        assertTrue(Files.readString(Path.of("../docs/subsolver.md")).contains(example.replaceAll("(?m)^ {8}", "")));
    }
}
