package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.spi.SchurSystem;
import org.nsdp.spi.Settings;

/** The contract fails on systems that are wrong in the ways that it guards against. */
class WrongSchurSystemsTest {
    private enum Fault {
        /** It is right on scalar rows, but takes each entry of a block for one, leaves out Q, and keeps its first factor. */
        BASIC,
        INVERTS_WEIGHTS,
        OVERWRITES,
        SHARES_WORKSPACE,
        NEVER_FACTORS,
        OFFERS_NONE
    }

    private static final class RowWise implements SchurSystem {
        private final Fault fault;
        private final DMatrixRMaj matrix = new DMatrixRMaj(0, 0);
        private final DMatrixRMaj workspace = new DMatrixRMaj(0, 0);

        RowWise(Fault fault) {
            this.fault = fault;
        }

        @Override
        public boolean factor(Qsdp problem, double[] multipliers, QsdpControl control) {
            DMatrixRMaj a = Matrices.dense(problem.coefficients());
            DMatrixRMaj weighed = a.copy();
            double[] weights = new double[multipliers.length];
            for (int row = 0; row < weights.length; row++) {
                weights[row] =
                        Math.pow(multipliers[row] / -problem.constants()[row], fault == Fault.INVERTS_WEIGHTS ? -1 : 1);
            }
            CommonOps_DDRM.multRows(weights, weighed);
            if (matrix.numRows == 0) {
                CommonOps_DDRM.multTransA(a, weighed, matrix);
            }
            return fault != Fault.NEVER_FACTORS;
        }

        @Override
        public double[] solve(double[] rightHandSide) {
            CommonOps_DDRM.solve(matrix, new DMatrixRMaj(rightHandSide), workspace);
            if (fault == Fault.OVERWRITES) {
                rightHandSide[0] = 0;
            }
            return fault == Fault.SHARES_WORKSPACE ? workspace.data : workspace.data.clone();
        }
    }

    private record Provider(Fault fault) implements QsdpSolverProvider, QsdpSolver {
        @Override
        public String name() {
            return "wrong";
        }

        @Override
        public String description() {
            return "A subsolver under test";
        }

        @Override
        public QsdpSolver create(Settings settings) {
            return this;
        }

        @Override
        public QsdpSolution solve(Qsdp problem, QsdpControl control) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Optional<SchurSystem> schurSystem(Qsdp problem) {
            return fault == Fault.OFFERS_NONE ? Optional.empty() : Optional.of(new RowWise(fault));
        }
    }

    private static SchurSystemContract contract(Fault fault) {
        return new SchurSystemContract() {
            @Override
            protected QsdpSolverProvider provider() {
                return new Provider(fault);
            }
        };
    }

    private static void fails(String message, Executable test) {
        String actual = assertThrows(AssertionError.class, test).getMessage();
        assertTrue(actual.contains(message), actual);
    }

    @Test
    void aWrongMatrix() {
        SchurSystemContract basic = contract(Fault.BASIC);
        basic.weighsScalarRows();
        fails("misses by", basic::weighsBlocks);
        fails("misses by", basic::addsTheQuadraticTerm);
        fails("misses by", basic::usesTheLatestFactor);
        fails("misses by", basic::recoversFromAStop);
        fails("misses by", contract(Fault.INVERTS_WEIGHTS)::weighsScalarRows);
    }

    @Test
    void badManners() {
        fails("changed its argument", contract(Fault.OVERWRITES)::weighsScalarRows);
        fails("misses by", contract(Fault.SHARES_WORKSPACE)::weighsScalarRows);
        fails("no factor", contract(Fault.NEVER_FACTORS)::takesASingularMatrix);
        fails("offers no system", contract(Fault.OFFERS_NONE)::weighsScalarRows);
    }
}
