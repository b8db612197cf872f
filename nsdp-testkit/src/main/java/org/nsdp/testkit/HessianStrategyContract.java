package org.nsdp.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.nsdp.spi.ComponentProvider;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.HessianStrategyProvider;

/**
 * What every {@link HessianStrategy} must do: return a finite, symmetric, positive semidefinite matrix of the right
 * size, whatever the curvature along the steps.
 */
public abstract class HessianStrategyContract extends ComponentContract<HessianStrategy> {
    private static final int SIZE = 5;

    /** Creates the contract. */
    protected HessianStrategyContract() {
        super(HessianStrategyProvider.class);
    }

    /** The easy case, with one variable and with several. */
    @Test
    public void takesPositiveCurvature() {
        walk(create(), Matrices.gram(1, 1, new Random(1)), 1);
        walk(create(), Matrices.gram(SIZE, SIZE, new Random(1)), 1);
    }

    /** A Lagrangian is often indefinite, and may be concave. */
    @Test
    public void takesNegativeCurvature() {
        walk(create(), CommonOps_DDRM.diag(3, -2, 1, -5, 0), 1);
        walk(create(), CommonOps_DDRM.diag(-1, -1, -1, -1, -1), 1);
    }

    /** On a linear problem the gradient never changes. */
    @Test
    public void takesZeroCurvature() {
        walk(create(), new DMatrixRMaj(SIZE, SIZE), 1);
    }

    /** The solver may ask again without having moved. */
    @Test
    public void takesAZeroStep() {
        DMatrixRMaj hessian = Matrices.gram(SIZE, SIZE, new Random(2));
        HessianStrategy strategy = create();
        walk(strategy, hessian, 1);
        next(strategy, SampleIterate.after(hessian, new double[SIZE]));
    }

    /** Steps shrink to nothing near a solution, and curvature spans many orders of magnitude. */
    @Test
    public void takesExtremeScales() {
        DMatrixRMaj hessian = CommonOps_DDRM.diag(1e12, 1, 1e-12, -1e6, 0);
        for (double length : new double[] {1e-170, 1e-12, 1e12}) {
            walk(create(), hessian, length);
        }
    }

    /** Changing multipliers make the gradient's change unrelated to the step. */
    @Test
    public void takesInconsistentPairs() {
        Random random = new Random(3);
        DMatrixRMaj hessian = CommonOps_DDRM.identity(SIZE);
        HessianStrategy strategy = create();
        next(strategy, SampleIterate.after(hessian, new double[SIZE]));
        for (int k = 0; k < 200; k++) {
            next(
                    strategy,
                    new SampleIterate(hessian, step(SIZE, Math.pow(10, -(k % 9)), random), step(SIZE, 1, random)));
        }
    }

    /** Instances share no state, so the same iterates give the same matrices. */
    @Test
    public void keepsInstancesApart() {
        DMatrixRMaj hessian = Matrices.gram(SIZE, SIZE, new Random(4));
        ComponentProvider<HessianStrategy> provider = provider();
        double[] before = walk(provider.create(settings()), hessian, 1);
        walk(provider.create(settings()), CommonOps_DDRM.diag(9, 8, 7, 6, 5), 1);
        assertArrayEquals(before, walk(provider.create(settings()), hessian, 1), "instances share state");
    }

    /** Returns the entries of every matrix along a random walk. */
    private static double[] walk(HessianStrategy strategy, DMatrixRMaj hessian, double length) {
        Random random = new Random(5);
        return IntStream.range(0, 40)
                .mapToObj(k -> SampleIterate.after(hessian, step(hessian.numRows, k == 0 ? 0 : length, random)))
                .flatMapToDouble(iterate -> Arrays.stream(next(strategy, iterate).data))
                .toArray();
    }

    private static double[] step(int size, double length, Random random) {
        return Matrices.plus(new double[size], length, Matrices.gaussian(size, random));
    }

    private static DMatrixRMaj next(HessianStrategy strategy, SampleIterate iterate) {
        String given = iterate.contents();
        DMatrixSparseCSC sparse = strategy.next(iterate).matrix();
        assertTrue(given.equals(iterate.contents()), "the strategy changed an array of its context");
        assertEquals(iterate.size(), sparse.numRows, "the number of rows");
        assertEquals(iterate.size(), sparse.numCols, "the number of columns");
        DMatrixRMaj matrix = Matrices.dense(sparse);
        double size = Matrices.norm(matrix.data);
        assertTrue(Double.isFinite(size), "the matrix holds NaN or infinity");
        assertArrayEquals(
                matrix.data, CommonOps_DDRM.transpose(matrix, null).data, 1e-10 * size, "the matrix is not symmetric");
        double least = Matrices.leastEigenvalue(1, matrix);
        assertTrue(least >= -1e-10 * size, "the matrix is indefinite: it has the eigenvalue " + least);
        return matrix;
    }
}
