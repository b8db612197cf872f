package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Cones;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.spi.SchurSystem;

/** What the {@link SchurSystem} of a subsolver must do. Each solution is checked against the matrix of the definition. */
public abstract class SchurSystemContract extends ComponentContract<QsdpSolver> {
    private static final Cones MIXED = Cones.of(0, 3, 1, 2, 5);
    private static final int SIZE = 6;
    private static final QsdpControl CONTROL = QsdpControl.of(1e-8);

    /** The residual that is allowed, relative to the right-hand side. */
    private static final double ACCURACY = 1e-7;

    private final Random random = new Random(1);

    /** Creates the contract. */
    protected SchurSystemContract() {
        super(QsdpSolverProvider.class);
    }

    /** On scalar rows the matrix is A' diag(y/s) A. */
    @Test
    public void weighsScalarRows() {
        Qsdp problem = problem(Cones.of(0, 9), SIZE, 0);
        assertFactorsAndSolves(system(problem), problem);
    }

    /** Y and S do not commute here, and the blocks are packed. */
    @Test
    public void weighsBlocks() {
        Qsdp problem = problem(MIXED, SIZE, 0);
        assertFactorsAndSolves(system(problem), problem);
    }

    /** The matrix includes Q. */
    @Test
    public void addsTheQuadraticTerm() {
        Qsdp problem = problem(MIXED, SIZE, SIZE);
        assertFactorsAndSolves(system(problem), problem);
    }

    /** One system serves every problem of the same pattern. */
    @Test
    public void usesTheLatestFactor() {
        SchurSystem system = system(problem(MIXED, SIZE, SIZE));
        for (int round = 0; round < 3; round++) {
            assertFactorsAndSolves(system, problem(MIXED, SIZE, SIZE));
        }
    }

    /** With more variables than rows the matrix is singular, and a consistent system still has a solution. */
    @Test
    public void takesASingularMatrix() {
        Qsdp problem = problem(Cones.of(0, 1, 2), SIZE, 0);
        assertFactorsAndSolves(system(problem), problem);
    }

    /** A factorisation that was told to stop may fail, but the next one works. */
    @Test
    public void recoversFromAStop() {
        Qsdp problem = problem(MIXED, SIZE, 0);
        SchurSystem system = system(problem);
        system.factor(problem, interior(MIXED), CONTROL.withStop(() -> true));
        assertFactorsAndSolves(system, problem);
    }

    private SchurSystem system(Qsdp problem) {
        return create().schurSystem(problem).orElseThrow(() -> new AssertionError("the subsolver offers no system"));
    }

    private void assertFactorsAndSolves(SchurSystem system, Qsdp problem) {
        double[] y = interior(problem.cones());
        double[] given = y.clone();
        assertTrue(system.factor(problem, given, CONTROL), "there is no factor");
        assertArrayEquals(y, given, "factor changed the multipliers");
        double[] first = times(problem, y, Matrices.gaussian(problem.size(), random));
        double[] second = times(problem, y, Matrices.gaussian(problem.size(), random));
        // The first solution is checked after the second, so it must not be workspace.
        double[] solution = solved(system, first);
        assertSolves(problem, y, solved(system, second), second);
        assertSolves(problem, y, solution, first);
    }

    private static double[] solved(SchurSystem system, double[] rightHandSide) {
        double[] given = rightHandSide.clone();
        double[] solution = system.solve(given);
        assertArrayEquals(rightHandSide, given, "solve changed its argument");
        return solution;
    }

    private static void assertSolves(Qsdp problem, double[] y, double[] x, double[] rightHandSide) {
        assertTrue(x.length == problem.size(), "the solution has " + x.length + " entries");
        double residual = Matrices.norm(Matrices.plus(times(problem, y, x), -1, rightHandSide));
        assertTrue(residual <= ACCURACY * Matrices.norm(rightHandSide), "(Q + A'WA)x misses by " + residual);
    }

    /** Returns (Q + A'WA)x. */
    private static double[] times(Qsdp problem, double[] y, double[] x) {
        Cones cones = problem.cones();
        double[] b = problem.constants();
        double[] change = Matrices.times(problem.coefficients(), x);
        for (int row = 0; row < cones.scalarRows(); row++) {
            change[row] *= y[row] / -b[row];
        }
        for (int block = 0; block < cones.blocks(); block++) {
            DMatrixRMaj inverse = cones.unpack(b, block);
            CommonOps_DDRM.invert(inverse);
            DMatrixRMaj left = CommonOps_DDRM.mult(cones.unpack(y, block), cones.unpack(change, block), null);
            DMatrixRMaj half = CommonOps_DDRM.mult(-0.5, left, inverse, null);
            Cones.pack(
                    CommonOps_DDRM.add(half, CommonOps_DDRM.transpose(half, null), null), change, cones.offset(block));
        }
        return Matrices.plus(
                Matrices.times(problem.quadratic(), x), 1, Matrices.transposeTimes(problem.coefficients(), change));
    }

    private Qsdp problem(Cones cones, int size, int rankOfQ) {
        double[] constants = Matrices.plus(new double[cones.rows()], -1, interior(cones));
        return Qsdp.builder(new double[size])
                .quadratic(Matrices.sparse(Matrices.gram(size, rankOfQ, random)))
                .constraints(cones, Matrices.sparse(Matrices.gaussian(cones.rows(), size, random)), constants)
                .build();
    }

    private double[] interior(Cones cones) {
        double[] vector = random.doubles(cones.rows(), 0.1, 2).toArray();
        for (int block = 0; block < cones.blocks(); block++) {
            int order = cones.order(block);
            Cones.pack(Matrices.gram(order, 2 * order + 2, random), vector, cones.offset(block));
        }
        return vector;
    }
}
