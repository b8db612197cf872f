package org.nsdp.qsdp.ipm;

import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.Settings;

/** Short ways to run the solver. */
final class Solvers {
    private Solvers() {}

    static QsdpSolver with(String factorisation) {
        return new IpmProvider().create(Settings.of(Map.of("factorisation", factorisation)));
    }

    static QsdpSolution solve(Qsdp problem, double tolerance) {
        return with("auto").solve(problem, QsdpControl.of(tolerance));
    }

    static DMatrixSparseCSC matrix(int rows, int columns, double... entries) {
        return Planted.sparse(new DMatrixRMaj(rows, columns, true, entries));
    }
}
