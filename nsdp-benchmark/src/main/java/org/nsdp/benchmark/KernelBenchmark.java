package org.nsdp.benchmark;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.CholeskySparseDecomposition_F64;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.factory.DecompositionFactory_DSCC;
import org.nsdp.linalg.DenseKernels;
import org.nsdp.linalg.SparseLdl;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** JMH benchmarks of the kernels of nsdp-linalg, each beside EJML's counterpart. JMH needs them to be public. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@SuppressWarnings("NullAway.Init") // JMH calls prepare.
public class KernelBenchmark {
    private static final String PEER = "Ejml";
    private static final int GRID_WIDTH = 50;

    /** The order of the dense matrices; for the sparse factorisation, the length of a grid that is 50 wide. */
    @Param({"3", "30", "100", "500"})
    public int order;

    /** The threads that nsdp's kernels may use. */
    @Param("1")
    public int threads;

    private final DenseKernels kernels = new DenseKernels();
    private DMatrixRMaj definite;
    private DMatrixRMaj work;
    private double[] values;
    private DMatrixSparseCSC grid;
    private SparseLdl ldl;
    private CholeskySparseDecomposition_F64<DMatrixSparseCSC> sparseCholesky;

    /** Makes a benchmark for JMH to prepare. */
    public KernelBenchmark() {}

    static void run(Pattern only, int threads, int repeats, Markdown page) throws RunnerException {
        OptionsBuilder options = new OptionsBuilder();
        options.include(KernelBenchmark.class.getSimpleName() + "\\..*(" + only + ")")
                .param("threads", Integer.toString(threads))
                .forks(1)
                .warmupIterations(repeats)
                .warmupTime(TimeValue.milliseconds(400))
                .measurementIterations(repeats)
                .measurementTime(TimeValue.milliseconds(400))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT);
        page.heading("Kernels");
        try {
            print(new Runner(options.build()).run(), page);
        } catch (NoBenchmarksException none) {
            page.paragraph("Skipped: no kernel's name has the pattern `" + only + "`.");
        }
    }

    private static void print(Collection<RunResult> results, Markdown page) {
        Map<String, Double> times = new LinkedHashMap<>();
        for (RunResult result : results) {
            times.put(
                    result.getPrimaryResult().getLabel() + " "
                            + result.getParams().getParam("order"),
                    result.getPrimaryResult().getScore());
        }
        page.paragraph(
                        "Mean microseconds under JMH. EJML has one thread. The sparse matrix is the Laplacian of a grid, "
                                + GRID_WIDTH + " by the order.")
                .table("Kernel and order", "nsdp", "EJML", "Ratio");
        times.forEach((name, time) -> {
            if (!name.contains(PEER)) {
                double peer = times.getOrDefault(name.replace(" ", PEER + " "), Double.NaN);
                page.row(name, Markdown.figure(time), Markdown.figure(peer), Markdown.figure(time / peer));
            }
        });
    }

    /** Makes the seeded operands, and loads OpenBLAS. */
    @Setup
    public void prepare() {
        kernels.setThreads(threads);
        DenseKernels.usesOpenBlas();
        definite = RandomMatrices_DDRM.symmetric(order, -1, 1, new Random(1));
        for (int i = 0; i < order; i++) {
            definite.add(i, i, order);
        }
        work = definite.copy();
        values = new double[order];
        grid = laplacian(order);
        ldl = SparseLdl.analyse(grid);
        sparseCholesky = DecompositionFactory_DSCC.cholesky();
    }

    /** Returns the upper triangle of the five-point Laplacian of a grid. */
    private static DMatrixSparseCSC laplacian(int length) {
        int size = length * GRID_WIDTH;
        DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size, size, 3 * size);
        for (int node = 0; node < size; node++) {
            if (node >= GRID_WIDTH) {
                entries.addItem(node - GRID_WIDTH, node, -1);
            }
            if (node % GRID_WIDTH > 0) {
                entries.addItem(node - 1, node, -1);
            }
            entries.addItem(node, node, 4);
        }
        return DConvertMatrixStruct.convert(entries, new DMatrixSparseCSC(size, size));
    }

    private DMatrixRMaj fresh() {
        work.setTo(definite);
        return work;
    }

    /** Multiplies two matrices. */
    @Benchmark
    public double[] product() {
        kernels.multiply(order, order, order, definite.data, definite.data, work.data);
        return work.data;
    }

    /** Multiplies two matrices with EJML. */
    @Benchmark
    public DMatrixRMaj productEjml() {
        return CommonOps_DDRM.mult(definite, definite, work);
    }

    /** Factors a definite matrix. */
    @Benchmark
    public boolean cholesky() {
        return kernels.cholesky(order, fresh().data);
    }

    /** Factors a definite matrix with EJML. */
    @Benchmark
    public boolean choleskyEjml() {
        return DecompositionFactory_DDRM.chol(order, true).decompose(fresh());
    }

    /** Finds eigenvalues and eigenvectors. */
    @Benchmark
    public double[] eigen() {
        kernels.eigen(order, fresh().data, values, true);
        return values;
    }

    /** Finds eigenvalues and eigenvectors with EJML. */
    @Benchmark
    public boolean eigenEjml() {
        return DecompositionFactory_DDRM.eig(order, true, true).decompose(fresh());
    }

    /** Factors a sparse matrix whose pattern has been analysed. */
    @Benchmark
    public boolean sparse() {
        return ldl.factorDefinite(grid.nz_values, 0);
    }

    /** Factors a sparse matrix with EJML, which has no fill-reducing order. */
    @Benchmark
    public boolean sparseEjml() {
        return sparseCholesky.decompose(grid);
    }
}
