package org.nsdp.hessian;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Cones;
import org.nsdp.linalg.Definiteness;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.HessianContext;

/**
 * The variables are the packed entries of X ⪯ 0, whose multiplier is uu' with u = (1, 1, 0, …). The Hessian is the
 * identity but for its first entries. Order 3 takes the full face, and order 21 the terms of rank one.
 */
class ExactHessianTest {
    private static class Context implements HessianContext {
        private final Cones cones;
        private final double[] diagonal;

        Context(int order, double... first) {
            cones = Cones.of(0, 0, order);
            diagonal = new double[cones.rows()];
            Arrays.setAll(diagonal, i -> i < first.length ? first[i] : 1);
        }

        @Override
        public int size() {
            return diagonal.length;
        }

        @Override
        public double[] step() {
            return new double[size()];
        }

        @Override
        public double[] gradientChange() {
            return new double[size()];
        }

        @Override
        public Optional<DMatrixSparseCSC> exactHessian() {
            return Optional.of(Curvature.diagonal(diagonal).matrix());
        }

        @Override
        public Cones cones() {
            return cones;
        }

        @Override
        public double[] constraints() {
            return new double[size()];
        }

        @Override
        public DMatrixSparseCSC jacobian() {
            return Curvature.scaledIdentity(size(), 1).matrix();
        }

        @Override
        public double[] multipliers() {
            return Arrays.copyOf(new double[] {1, Cones.OFF_DIAGONAL, 1}, size());
        }

        @Override
        public double[] boundMultipliers() {
            return new double[size()];
        }
    }

    private static Curvature convexified(int order, double... first) {
        return convexified(new Context(order, first));
    }

    private static Curvature convexified(Context context) {
        Curvature curvature = new ExactHessian().next(context);
        DMatrixRMaj dense = DConvertMatrixStruct.convert(curvature.matrix(), (DMatrixRMaj) null);
        assertTrue(MatrixFeatures_DDRM.isSymmetric(dense, 1e-12));
        assertTrue(SymmetricEigen.eigenvalues(dense)[0] >= -1e-10);
        return curvature;
    }

    private static void assertMaps(Curvature curvature, double[] from, double[] to, double tolerance) {
        int size = curvature.matrix().numCols;
        assertArrayEquals(
                Arrays.copyOf(to, size), Vectors.times(curvature.matrix(), Arrays.copyOf(from, size)), tolerance);
    }

    /** On u'Su = 0 the curvature is at least (1/3 − 0.2)·s₀², and s = (1, 0, −1) is such a step. */
    @ParameterizedTest
    @ValueSource(ints = {3, 21})
    void aStepAlongTheActiveFaceSeesTheTrueHessian(int order) {
        Curvature curvature = convexified(order, -0.2);

        assertMaps(curvature, new double[] {1, 0, -1}, new double[] {-0.2, 0, -1}, 1e-9);
        assertFalse(curvature.isNearSaddle());
        assertEquals(order == 21, curvature.isVerified());
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 21})
    void negativeCurvatureWithinTheFaceIsMirroredAndReported(int order) {
        Curvature curvature = convexified(order, 1, 1, 1, -0.5);

        assertMaps(curvature, new double[] {0, 0, 0, 1}, new double[] {0, 0, 0, 0.5}, 1e-9);
        assertTrue(curvature.isNearSaddle());
    }

    @Test
    void manyNegativeEigenvaluesAreTooManyForTermsOfRankOne() {
        Curvature curvature =
                convexified(21, IntStream.range(0, 100).mapToDouble(i -> -1 - i).toArray());

        assertFalse(curvature.isVerified());
        assertTrue(curvature.isNearSaddle());
    }

    /** H = aa' − bb' and the step is orthogonal to both but for rounding, so its curvature is noise. */
    @Test
    void aStepAlongAFlatDirectionLeavesTheMatrixSemidefinite() {
        Random random = new Random(1);
        for (int trial = 0; trial < 1000; trial++) {
            double[] a = random.doubles(3, -1, 1).toArray();
            double[] b = random.doubles(3, -1, 1).toArray();
            double[] step = new double[3];
            Arrays.setAll(
                    step,
                    i -> a[(i + 1) % 3] * b[(i + 2) % 3]
                            - a[(i + 2) % 3] * b[(i + 1) % 3]
                            + Math.pow(10, -7 - 3 * random.nextDouble()));
            DMatrixRMaj hessian = new DMatrixRMaj(3, 3);
            Arrays.setAll(hessian.data, k -> a[k / 3] * a[k % 3] - b[k / 3] * b[k % 3]);
            convexified(new Context(2) {
                @Override
                public double[] step() {
                    return step;
                }

                @Override
                public Optional<DMatrixSparseCSC> exactHessian() {
                    return Optional.of(Curvature.of(hessian).matrix());
                }

                @Override
                public double[] multipliers() {
                    return new double[3];
                }
            });
        }
    }

    /** Each coefficient G has u'Gu = 0 but for rounding, as at a stationary point of the violation. */
    @Test
    void aFaceWhoseDerivativeCancelsIsStillSemidefinite() {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            double[] u = random.doubles(2, -1, 1).toArray();
            double[] y = {u[0] * u[0], Cones.OFF_DIAGONAL * u[0] * u[1], u[1] * u[1]};
            DMatrixRMaj jacobian = new DMatrixRMaj(3, 3);
            for (int variable = 0; variable < 3; variable++) {
                double[] column = random.doubles(3, -1, 1).toArray();
                Vectors.add(-Vectors.dot(column, y) / Vectors.dot(y, y), y, column);
                for (int row = 0; row < 3; row++) {
                    jacobian.set(row, variable, column[row]);
                }
            }
            Context context = new Context(2) {
                @Override
                public DMatrixSparseCSC jacobian() {
                    return Curvature.of(jacobian).matrix();
                }

                @Override
                public double[] multipliers() {
                    return y;
                }
            };

            assertTrue(
                    new Definiteness().isPositiveDefinite(new ActiveFace(context, context.scale(), 3).matrix(), 1e-12));
        }
    }

    @Test
    void aConvexHessianIsLeftAlone() {
        assertMaps(convexified(3, 5, 0), new double[] {1, 1, 1}, new double[] {5, 0, 1}, 0);
    }

    /** Entries of one size, with variables whose scales lie up to 24 decades apart. */
    @Test
    void theMatrixIsSemidefiniteForTheCallerWhateverTheScales() {
        Random random = new Random(3);
        for (int trial = 0; trial < 2000; trial++) {
            double[] entries = random.doubles(9, -1, 1).toArray();
            DMatrixRMaj hessian = new DMatrixRMaj(3, 3);
            Arrays.setAll(hessian.data, k -> entries[k] + entries[k % 3 * 3 + k / 3]);
            double[] scale =
                    random.doubles(3, -12, 12).map(d -> Math.pow(10, d)).toArray();
            double[] step =
                    Arrays.stream(scale).map(s -> s * random.nextGaussian()).toArray();
            Context context = new Context(2) {
                @Override
                public double[] scale() {
                    return scale;
                }

                @Override
                public double[] step() {
                    return step;
                }

                @Override
                public Optional<DMatrixSparseCSC> exactHessian() {
                    return Optional.of(Curvature.of(hessian).matrix());
                }
            };

            DMatrixSparseCSC convex = new ExactHessian().next(context).matrix();

            assertTrue(new Definiteness().isPositiveDefinite(convex, 1e-9 * Sparse.largest(convex)), "trial " + trial);
        }
    }

    @Test
    void aHessianThatOverflowsInTheVariablesScaleGivesNoCurvature() {
        Curvature curvature = convexified(new Context(2, -1) {
            @Override
            public double[] scale() {
                return new double[] {1e200, 1, 1};
            }
        });

        assertMaps(curvature, new double[] {1, 1, 1}, new double[3], 0);
    }

    /** A diagonal block of order 300 with the entries λ·x_i, all active. The variables are x and then λ. */
    private static Curvature ofSparseBlock(double moveOfLambda, double curvatureOfFirstTwo) {
        int order = 300;
        Cones cones = Cones.of(0, 0, order);
        DMatrixRMaj hessian = new DMatrixRMaj(order + 1, order + 1);
        DMatrixSparseCSC jacobian = new DMatrixSparseCSC(cones.rows(), order + 1, order);
        double[] multipliers = new double[cones.rows()];
        double[] step = new double[order + 1];
        for (int i = 0; i < order; i++) {
            hessian.set(i, order, 1);
            hessian.set(order, i, 1);
            jacobian.set(Cones.packedIndex(i, i), order, 1);
            jacobian.set(Cones.packedIndex(i, i), i, 1e-9);
            multipliers[Cones.packedIndex(i, i)] = 1;
            step[i] = 1;
        }
        step[order] = moveOfLambda;
        hessian.set(0, 0, curvatureOfFirstTwo);
        hessian.set(1, 1, curvatureOfFirstTwo);
        return convexified(new Context(1) {
            @Override
            public int size() {
                return order + 1;
            }

            @Override
            public double[] step() {
                return step;
            }

            @Override
            public Optional<DMatrixSparseCSC> exactHessian() {
                return Optional.of(DConvertMatrixStruct.convert(hessian, (DMatrixSparseCSC) null, 0));
            }

            @Override
            public Cones cones() {
                return cones;
            }

            @Override
            public DMatrixSparseCSC jacobian() {
                return jacobian;
            }

            @Override
            public double[] multipliers() {
                return multipliers;
            }
        });
    }

    /** Along the step, s'Hs = 600·Δλ + 10, of which the convex entries give the 10. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, 1})
    void aSparseBlockKeepsTheMatrixSparseAndTheCurvatureOfTheLastStep(double moveOfLambda) {
        Curvature curvature = ofSparseBlock(moveOfLambda, 5);

        double[] step = new double[301];
        Arrays.setAll(step, i -> i < 300 ? 1 : moveOfLambda);
        assertEquals(3 * 300 + 1, curvature.matrix().nz_length);
        assertEquals(600 * moveOfLambda + 10, Vectors.dot(step, Vectors.times(curvature.matrix(), step)), 1e-7);
        assertFalse(curvature.isNearSaddle());
    }

    /** Three variables enter a block of order 200 at its first entries, as they do one of order 2. */
    @Test
    void aLargeSparseBlockWithFewVariablesHasTheFaceOfASmallOne() {
        Cones cones = Cones.of(0, 0, 200);
        Context small = new Context(2);
        Context large = new Context(2) {
            @Override
            public Cones cones() {
                return cones;
            }

            @Override
            public DMatrixSparseCSC jacobian() {
                DMatrixSparseCSC jacobian = super.jacobian();
                jacobian.numRows = cones.rows();
                return jacobian;
            }

            @Override
            public double[] multipliers() {
                return Arrays.copyOf(super.multipliers(), cones.rows());
            }
        };

        double[] v = {1, -2, 5};
        double[] expected = Vectors.times(new ActiveFace(small, small.scale(), 3).matrix(), v);
        assertArrayEquals(expected, Vectors.times(new ActiveFace(large, large.scale(), 3).matrix(), v), 1e-12);
        assertArrayEquals(expected, new ActiveFace(large, large.scale(), 3).times(v), 1e-12);
    }

    @Test
    void aSaddleBesideASparseBlockIsReported() {
        assertTrue(ofSparseBlock(0, -1).isNearSaddle());
    }
}
