package org.nsdp.qsdp.ipm.internal.schur;

import java.util.Arrays;
import org.nsdp.linalg.Parallel;
import org.nsdp.linalg.internal.Cancellation;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.qsdp.ipm.internal.problem.BlockColumns;
import org.nsdp.qsdp.ipm.internal.problem.Layout;

/**
 * One block's share of the Schur complement, M(v, w) = ⟨A_w, U A_v V⟩. The coefficients are sorted from dense to sparse
 * and each meets only those after it, by whichever of three formulas costs least (Fujisawa, Kojima and Nakata, 1997).
 * One task computes the whole of an entry, so the threads do not change the result.
 */
public final class SchurComplement {
    private static final double WORK_FOR_A_TASK = 6e4;

    /** With so many coefficients of several entries, reading them is the cost, and four rows share one reading. */
    private static final int LEAST_BATCHED = 64;

    private final BlockColumns columns;
    private final Layout.Shape shape;
    private final Scratch scratch;
    private final Coefficient[] sorted;
    // The entries of all coefficients in sorted order, weighted to meet P'Q + Q'P.
    private final int[] starts;
    private final int[] entry;
    private final int[] i;
    private final int[] j;
    private final double[] weights;
    private final int[] variables;
    private final boolean[] rankOne;
    private final Formula[] formulas;
    private final int[] taskStarts;
    /** The first of the coefficients with a single entry, which come last. */
    private final int singles;

    private int tasks;
    private boolean anyRankOne;

    private enum Formula {
        /** Each entry of U A V is computed whenever a later coefficient asks for it. */
        ON_DEMAND,
        /** U A V is computed once on the block's pattern. */
        ON_PATTERN,
        /** U A V comes from a dense product. */
        DENSE
    }

    public SchurComplement(BlockColumns columns, Scratch scratch) {
        this.columns = columns;
        this.scratch = scratch;
        shape = columns.shape;
        int count = columns.count();
        sorted = sortedCoefficients(columns);
        starts = new int[count + 1];
        variables = new int[count];
        for (int v = 0; v < count; v++) {
            starts[v + 1] = starts[v] + sorted[v].entries();
            variables[v] = sorted[v].variable;
        }
        entry = new int[starts[count]];
        i = new int[entry.length];
        j = new int[entry.length];
        weights = new double[entry.length];
        for (int v = 0; v < count; v++) {
            for (int k = starts[v], source = columns.starts[variables[v]]; k < starts[v + 1]; k++, source++) {
                entry[k] = columns.matrix.nz_rows[source] - shape.offset;
                i[k] = shape.i[entry[k]];
                j[k] = shape.j[entry[k]];
            }
        }
        int first = count;
        while (first > 0 && sorted[first - 1].entries() == 1) {
            first--;
        }
        singles = first;
        rankOne = new boolean[count];
        formulas = new Formula[count];
        taskStarts = new int[count + 1];
    }

    /** Sorts by classes of size, and within one by variable, which keeps most writes to M along its rows. */
    private static Coefficient[] sortedCoefficients(BlockColumns columns) {
        long[] keys = new long[columns.count()];
        for (int v = 0; v < keys.length; v++) {
            int sizeClass = (Integer.numberOfLeadingZeros(columns.ends[v] - columns.starts[v]) + 1) / 2;
            keys[v] = (long) sizeClass << 32 | v;
        }
        Arrays.sort(keys);
        int[] counts = new int[columns.shape.order];
        Coefficient[] sorted = new Coefficient[keys.length];
        for (int v = 0; v < keys.length; v++) {
            sorted[v] = new Coefficient(columns, (int) keys[v], counts);
        }
        return sorted;
    }

    public Coefficient[] coefficients() {
        return sorted;
    }

    /** Takes the current numbers from A, and plans the work. */
    public void load() {
        tasks = 0;
        anyRankOne = false;
        double work = 0;
        for (int v = 0; v < sorted.length; v++) {
            sorted[v].load();
            rankOne[v] = sorted[v].rankOne != 0;
            anyRankOne |= rankOne[v] && v < singles;
            for (int k = starts[v], source = columns.starts[variables[v]]; k < starts[v + 1]; k++, source++) {
                weights[k] = columns.matrix.nz_values[source] * (i[k] == j[k] ? 0.5 : Vectors.ROOT_HALF);
            }
            work += chooseFormula(v);
            boolean endsBatch = singles < LEAST_BATCHED || v >= singles || v % 4 == 3;
            if ((work >= WORK_FOR_A_TASK && endsBatch) || v == sorted.length - 1) {
                taskStarts[++tasks] = v + 1;
                work = 0;
            }
        }
    }

    /** Returns the cost of the formula chosen, in multiplications with indirect operands. */
    private double chooseFormula(int v) {
        double terms = sorted[v].terms();
        double later = starts[sorted.length] - starts[v];
        double square = (double) shape.order * shape.order;
        double onDemand = 2 * terms * later;
        double onPattern = 2 * terms * shape.entries() + later;
        double dense = square * (0.5 + terms / (terms * square > 2e5 ? 16 : 2.5)) + 2.0 * shape.entries() + later;
        double least = Math.min(onDemand, Math.min(onPattern, dense));
        formulas[v] = least == onDemand ? Formula.ON_DEMAND : least == onPattern ? Formula.ON_PATTERN : Formula.DENSE;
        return least + (double) shape.order * (rankOne[v] ? sorted[v].lines.length : sorted[v].values.length);
    }

    /** Adds to M, in whose upper triangle the block's variable v has the index {@code place[v]}. U and V are symmetric. */
    public void add(double[] u, double[] v, double[] matrix, int stride, int[] place) {
        int threads = tasks < 4 ? 1 : scratch.kernels.threads();
        SchurWorker[] workers = scratch.workers(threads);
        if (threads == 1) {
            for (int task = 0; task < tasks; task++) {
                if (task > 0) {
                    Cancellation.check();
                }
                addRows(taskStarts[task], taskStarts[task + 1], workers[0], u, v, matrix, stride, place);
            }
        } else {
            Parallel.run(
                    threads,
                    tasks,
                    (task, worker) -> addRows(
                            taskStarts[task], taskStarts[task + 1], workers[worker], u, v, matrix, stride, place));
        }
    }

    private void addRows(
            int from, int to, SchurWorker worker, double[] u, double[] v, double[] matrix, int stride, int[] place) {
        for (int first = from; first < to; first++) {
            worker.expand(sorted[first], shape.order, u, v);
            if (formulas[first] != Formula.ON_DEMAND) {
                worker.evaluate(shape, sorted[first].terms(), formulas[first] == Formula.DENSE);
            }
            int batch = first - first % 4;
            boolean batched = isBatch(batch);
            addRow(first, batched ? batch + 4 : singles, worker, matrix, stride, place);
            if (batched) {
                worker.keepInBatch(first - batch, shape.entries());
                if (first == batch + 3) {
                    addBatch(batch, worker.batch, matrix, stride, place);
                }
            }
            int row = place[variables[first]];
            int terms = sorted[first].terms();
            if (formulas[first] == Formula.ON_DEMAND && terms == 2) {
                addSinglesOfTwoTerms(Math.max(first, singles), row, worker, matrix, stride, place);
            } else {
                addSingles(first, row, worker, matrix, stride, place);
            }
        }
    }

    private boolean isBatch(int first) {
        boolean batch = singles >= LEAST_BATCHED && first + 4 <= singles && !anyRankOne;
        for (int v = first; batch && v < first + 4; v++) {
            batch = formulas[v] != Formula.ON_DEMAND;
        }
        return batch;
    }

    /** Does what {@link #gather} does, for four rows against the coefficients after them. */
    private void addBatch(int first, double[] four, double[] matrix, int stride, int[] place) {
        for (int second = first + 4; second < singles; second++) {
            double a = 0, b = 0, c = 0, d = 0;
            for (int k = starts[second], end = starts[second + 1]; k < end; k++) {
                double weight = weights[k];
                int at = 4 * entry[k];
                a += weight * four[at];
                b += weight * four[at + 1];
                c += weight * four[at + 2];
                d += weight * four[at + 3];
            }
            int column = place[variables[second]];
            matrix[upper(place[variables[first]], column, stride)] += a;
            matrix[upper(place[variables[first + 1]], column, stride)] += b;
            matrix[upper(place[variables[first + 2]], column, stride)] += c;
            matrix[upper(place[variables[first + 3]], column, stride)] += d;
        }
    }

    private void addRow(int first, int last, SchurWorker worker, double[] matrix, int stride, int[] place) {
        int terms = sorted[first].terms();
        int order = shape.order;
        int row = place[variables[first]];
        boolean onDemand = formulas[first] == Formula.ON_DEMAND;
        for (int second = first; second < last; second++) {
            int k = starts[second];
            int end = starts[second + 1];
            double sum;
            if (rankOne[second]) {
                sum = worker.againstRankOne(sorted[second], terms, order);
            } else if (onDemand) {
                sum = weights[k] * worker.entry(i[k], j[k], terms, order);
                while (++k < end) {
                    sum += weights[k] * worker.entry(i[k], j[k], terms, order);
                }
            } else {
                sum = gather(worker.packed, k, end);
            }
            int column = place[variables[second]];
            matrix[upper(row, column, stride)] += sum;
        }
    }

    private static int upper(int row, int column, int stride) {
        return row <= column ? row * stride + column : column * stride + row;
    }

    private void addSingles(int first, int row, SchurWorker worker, double[] matrix, int stride, int[] place) {
        int shift = starts[singles] - singles;
        int from = Math.max(first, singles);
        if (formulas[first] == Formula.ON_DEMAND) {
            int terms = sorted[first].terms();
            for (int v = from; v < variables.length; v++) {
                matrix[upper(row, place[variables[v]], stride)] +=
                        weights[v + shift] * worker.entry(i[v + shift], j[v + shift], terms, shape.order);
            }
        } else {
            double[] packed = worker.packed;
            for (int v = from; v < variables.length; v++) {
                matrix[upper(row, place[variables[v]], stride)] += weights[v + shift] * packed[entry[v + shift]];
            }
        }
    }

    /** The commonest case, in a loop of its own: both coefficients are one entry. */
    private void addSinglesOfTwoTerms(int from, int row, SchurWorker worker, double[] matrix, int stride, int[] place) {
        int shift = starts[singles] - singles;
        int order = shape.order;
        double[] p = worker.p;
        double[] q = worker.q;
        for (int v = from; v < variables.length; v++) {
            int a = i[v + shift];
            int b = j[v + shift];
            double product = (p[a] * q[b] + p[b] * q[a]) + (p[a + order] * q[b + order] + p[b + order] * q[a + order]);
            matrix[upper(row, place[variables[v]], stride)] += weights[v + shift] * product;
        }
    }

    private double gather(double[] packed, int from, int to) {
        double even = 0;
        double odd = 0;
        int k = from;
        for (; k + 1 < to; k += 2) {
            even += weights[k] * packed[entry[k]];
            odd += weights[k + 1] * packed[entry[k + 1]];
        }
        return even + odd + (k < to ? weights[k] * packed[entry[k]] : 0);
    }
}
