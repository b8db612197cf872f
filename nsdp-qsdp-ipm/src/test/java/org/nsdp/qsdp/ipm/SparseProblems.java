package org.nsdp.qsdp.ipm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.Qsdp;

/** Random problems with one sparse block between two small ones, strictly feasible on both sides. */
final class SparseProblems {
    /** The sparse block's place among the blocks. */
    static final int BLOCK = 1;

    enum Graph {
        BAND,
        ARROW,
        RING,
        GRID,
        TREE,
        ISLANDS,
        DIAGONAL;

        boolean joins(int i, int j, int order, Random random) {
            return switch (this) {
                case BAND -> j - i <= 3;
                case ARROW -> j >= order - 2 || i / 3 == j / 3;
                case RING -> j - i == 1 || j - i == order - 1;
                case GRID -> j - i == 4 || (j - i == 1 && j % 4 > 0);
                case TREE -> i == j / 3 || random.nextInt(order * order) < 8;
                case ISLANDS -> i / 7 == j / 7 && i % 7 > 0 && random.nextBoolean();
                case DIAGONAL -> false;
            };
        }
    }

    private SparseProblems() {}

    /** The block's indices are shuffled, and scaled by up to so many decades either way. */
    static Qsdp of(long seed, Graph graph, boolean quadratic, double decades) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        int order = 40 + random.nextInt(30);
        Cones cones = Cones.of(1, 2, 3, order, 2);
        double[] units = random.doubles(order, -0.5, 0.5)
                .map(d -> Math.pow(10, decades * d))
                .toArray();
        List<int[]> entries = entries(graph, order, random);
        int size = order + order / 2;
        DMatrixRMaj a = new DMatrixRMaj(cones.rows(), size);
        double[] b = new double[cones.rows()];
        double[] y = new double[cones.rows()];
        for (int[] entry : entries) {
            int row = cones.offset(BLOCK) + Cones.packedIndex(entry[0], entry[1]);
            double unit = units[entry[0]] * units[entry[1]];
            boolean diagonal = entry[0] == entry[1];
            b[row] = unit * (diagonal ? -10 : random.nextDouble() / (1 + Math.sqrt(order) / 2));
            y[row] = diagonal ? (0.5 + random.nextDouble()) / unit : 0;
            a.set(row, diagonal ? entry[0] : random.nextInt(size), unit * (1 + random.nextDouble()));
            a.add(row, random.nextInt(size), random.nextInt(4) == 0 ? unit * random.nextGaussian() : 0);
        }
        addSmallCones(cones, a, b, y, random);
        DMatrixSparseCSC coefficients = Planted.sparse(a);
        double[] linear = new double[size];
        Vectors.addTransposedProduct(-1, coefficients, y, linear);
        double[] lower = new double[size];
        Arrays.fill(lower, -50);
        return Qsdp.builder(linear)
                .quadratic(Curvature.scaledIdentity(size, quadratic ? 0.05 : 0).matrix())
                .constraints(cones, coefficients, b)
                .bounds(lower, Vectors.times(-1, lower))
                .build();
    }

    private static List<int[]> entries(Graph graph, int order, Random random) {
        List<Integer> index = new ArrayList<>(IntStream.range(0, order).boxed().toList());
        Collections.shuffle(index, random);
        List<int[]> entries = new ArrayList<>();
        for (int j = 0; j < order; j++) {
            for (int i = 0; i <= j; i++) {
                if (i == j || graph.joins(i, j, order, random)) {
                    entries.add(new int[] {index.get(i), index.get(j)});
                }
            }
        }
        return entries;
    }

    private static void addSmallCones(Cones cones, DMatrixRMaj a, double[] b, double[] y, Random random) {
        for (int row = 0; row < cones.rows(); row++) {
            int block = cones.blockOf(row);
            if (block != BLOCK) {
                int place = block < 0 ? 0 : row - cones.offset(block);
                boolean diagonal = place + 1 == Cones.packedSize(Cones.packedColumn(place) + 1);
                a.set(row, random.nextInt(a.numCols), random.nextGaussian());
                a.set(row, random.nextInt(a.numCols), random.nextGaussian());
                y[row] = diagonal ? 1 : 0;
                b[row] = row < cones.equalities() ? 0 : -y[row];
            }
        }
    }
}
