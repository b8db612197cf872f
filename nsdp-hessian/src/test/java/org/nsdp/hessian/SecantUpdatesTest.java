package org.nsdp.hessian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.nsdp.api.Cones;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.spi.HessianContext;
import org.nsdp.spi.HessianStrategy;
import org.nsdp.spi.HessianStrategyProvider;
import org.nsdp.spi.Settings;

class SecantUpdatesTest {
    private static final Settings PLAIN = Settings.of(Map.of("self-scale", "false"));

    @SuppressWarnings("ArrayRecordComponent")
    private record Move(double[] step, double[] gradientChange) implements HessianContext {
        @Override
        public int size() {
            return step.length;
        }

        @Override
        public Optional<DMatrixSparseCSC> exactHessian() {
            return Optional.empty();
        }

        @Override
        public Cones cones() {
            return Cones.of(0, 0);
        }

        @Override
        public double[] constraints() {
            return new double[0];
        }

        @Override
        public DMatrixSparseCSC jacobian() {
            return new DMatrixSparseCSC(0, size());
        }

        @Override
        public double[] multipliers() {
            return new double[0];
        }

        @Override
        public double[] boundMultipliers() {
            return new double[size()];
        }
    }

    private static double[] next(HessianStrategy strategy, double s0, double s1, double y0, double y1) {
        DMatrixSparseCSC matrix = strategy.next(new Move(new double[] {s0, s1}, new double[] {y0, y1}))
                .matrix();
        return DConvertMatrixStruct.convert(matrix, new DMatrixRMaj(2, 2)).data;
    }

    private static void assertMatrix(double[] actual, double... expected) {
        assertArrayEquals(expected, actual, 1e-12);
    }

    static Stream<HessianStrategyProvider> updates() {
        return Stream.of(new BfgsProvider(), new Sr1Provider(), new LbfgsProvider());
    }

    @Test
    void fixedIsItsScaleTimesTheIdentity() {
        assertMatrix(next(new FixedProvider().create(Settings.of(Map.of("scale", "3"))), 1, 2, 3, 4), 3, 0, 0, 3);
    }

    @Test
    void plainBfgsIsTheTextbookUpdate() {
        HessianStrategy bfgs = new BfgsProvider().create(PLAIN);
        // I − ss' + yy'/2
        assertMatrix(next(bfgs, 1, 0, 2, 1), 2, 1, 1, 1.5);
        // Bs = (1, 1.5), so B − Bss'B/1.5 + yy'/3
        assertMatrix(next(bfgs, 0, 1, 0, 3), 4.0 / 3, 0, 0, 3);
    }

    @Test
    void dampingKeepsAFifthOfTheCurvature() {
        // θ = 0.8/2, so r = (0.2, 0.4)
        assertMatrix(next(new BfgsProvider().create(PLAIN), 1, 0, -1, 1), 0.2, 0.4, 0.4, 1.8);
    }

    @Test
    void selfScalingReachesDirectionsNotYetTried() {
        HessianStrategy bfgs = new BfgsProvider().create(Settings.defaults());
        assertMatrix(next(bfgs, 1, 0, 100, 0), 100, 0, 0, 100);
        assertMatrix(next(bfgs, 1, 0, 25, 0), 25, 0, 0, 25);
    }

    @Test
    void sr1LearnsAQuadraticFromIndependentSteps() {
        HessianStrategy sr1 = new Sr1Provider().create(Settings.defaults());
        next(sr1, 1, 0, 4, 1);
        assertMatrix(next(sr1, 1, 1, 5, 4), 4, 1, 1, 3);
    }

    @Test
    void sr1FallsBackOnNegativeCurvatureAndOnAZeroDenominator() {
        assertMatrix(next(new Sr1Provider().create(Settings.defaults()), 1, 0, 1, 5), 1, 5, 5, 26);
        assertMatrix(next(new Sr1Provider().create(Settings.defaults()), 1, 0, -3, 0), 0.2, 0, 0, 1);
    }

    @Test
    void lbfgsRemembersAsManyStepsAsItIsTold() {
        for (int memory = 1; memory <= 2; memory++) {
            HessianStrategy lbfgs = new LbfgsProvider().create(Settings.of(Map.of("memory", "" + memory)));
            next(lbfgs, 1, 0, 7, 0);
            assertMatrix(next(lbfgs, 0, 1, 0, 2), memory == 1 ? 2 : 7, 0, 0, 2);
        }
    }

    @ParameterizedTest
    @MethodSource("updates")
    void aPairThatSaysNothingChangesNothing(HessianStrategyProvider provider) {
        HessianStrategy strategy = provider.create(Settings.defaults());
        assertMatrix(next(strategy, 0, 0, 0, 0), 1, 0, 0, 1);
        double[] learnt = next(strategy, 1, 2, 3, 4);
        assertMatrix(next(strategy, 0, 0, 1, 1), learnt);
        assertMatrix(next(strategy, 1, 1, Double.NaN, 1), learnt);
        assertMatrix(next(strategy, Double.POSITIVE_INFINITY, 1, 1, 1), learnt);
        assertMatrix(next(strategy, 1e-300, 0, 1e300, 1), learnt);
    }

    @ParameterizedTest
    @MethodSource("updates")
    void wildPairsLeaveItFiniteAndSemidefinite(HessianStrategyProvider provider) {
        Random random = new Random(1);
        HessianStrategy strategy = provider.create(Settings.defaults());
        for (int k = 0; k < 3000; k++) {
            double[] v = random.doubles(4)
                    .map(u -> (u - 0.5) * Math.pow(10, 20 * random.nextGaussian()))
                    .toArray();
            DMatrixRMaj matrix = DMatrixRMaj.wrap(2, 2, next(strategy, v[0], v[1], v[2], v[3]));
            double trace = CommonOps_DDRM.trace(matrix);
            assertTrue(Double.isFinite(trace) && trace > 0 && CommonOps_DDRM.det(matrix) >= -1e-14 * trace * trace);
        }
    }

    @ParameterizedTest
    @MethodSource("updates")
    void refusesASizeThatCannotFit(HessianStrategyProvider provider) {
        Move huge = new Move(new double[1_000_000], new double[1_000_000]);
        HessianStrategy strategy = provider.create(Settings.defaults());
        assertThrows(ProblemTooLargeException.class, () -> strategy.next(huge));
    }
}
