package org.nsdp.core.internal.restated;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.linalg.internal.Vectors;

/** What the nonconvex blocks of a problem are made of, as far as their derivatives at two points show. */
public final class Anatomy {
    /** A larger block is not looked into. */
    private static final int LARGEST_ORDER = 400;

    /** Derivatives are compared over so many scales, and count as equal within this share of their terms. */
    private static final double PROBE = 0.1;

    private static final double EQUAL = 1e-12;

    private final Point point;
    private final List<Piece> blocks;
    private final DMatrixSparseCSC generic;
    private final double[] terms;
    private final double[] bend;

    public Anatomy(Point point) {
        this.point = point;
        List<Piece> nonconvex = point.cones().blocks() == 0
                ? List.of()
                : Piece.all(point.functions().problem()).stream()
                        .filter(piece ->
                                piece.isBlock() && !piece.constraint().isConvex() && piece.order() <= LARGEST_ORDER)
                        .toList();
        SplittableRandom random = new SplittableRandom(0);
        double[] move = Arrays.stream(point.scale())
                .map(scale -> PROBE * scale * random.nextDouble(-1, 1))
                .toArray();
        Optional<Point> other = nonconvex.isEmpty()
                ? Optional.empty()
                : Point.tryAt(point.functions(), Vectors.plus(point.x(), 1, move));
        blocks = other.isPresent() ? nonconvex : List.of();
        generic = other.orElse(point).jacobian();
        terms = Vectors.termsOf(generic, move);
        bend = Vectors.plus(Vectors.times(generic, move), -1, Vectors.times(point.jacobian(), move));
    }

    private boolean varies(int row) {
        return terms[row] > 0;
    }

    private boolean isAffine(int row) {
        return Math.abs(bend[row]) <= EQUAL * terms[row];
    }

    /** Returns the rows of the negative constants on the diagonals. They are bounds, such as that on a gain. */
    public int[] bounds() {
        return blocks.stream()
                .flatMapToInt(block -> IntStream.range(0, block.order()).map(i -> block.row(i, i)))
                .filter(row -> !varies(row) && point.constraints()[row] < 0)
                .toArray();
    }

    /**
     * Returns the affine principal submatrices whose variables no affine block holds already. Each is implied by its
     * block, as P ⪰ 0 is by [−P, PA; A'P, −P] ⪯ 0.
     */
    public List<Piece> implied() {
        BitSet held = new BitSet();
        Piece.all(point.functions().problem()).stream()
                .filter(piece -> !blocks.isEmpty()
                        && piece.isBlock()
                        && piece.constraint().isAffine())
                .forEach(piece -> held.or(rowsSharingVariables(piece)));
        return affineSubmatrices().stream()
                .filter(part -> Arrays.stream(part.rows()).noneMatch(held::get))
                .toList();
    }

    private List<Piece> affineSubmatrices() {
        return blocks.stream()
                .flatMap(block -> affineParts(block).stream().map(block::submatrix))
                .toList();
    }

    /** Grows each part greedily, by the indices that are affine with all of its own and tied to one of them. */
    private List<List<Integer>> affineParts(Piece block) {
        List<Integer> free = IntStream.range(0, block.order())
                .filter(i -> isAffine(block.row(i, i)) && varies(block.row(i, i)))
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        List<List<Integer>> parts = new ArrayList<>();
        while (!free.isEmpty()) {
            List<Integer> part = new ArrayList<>(List.of(free.get(0)));
            for (int j : free.subList(1, free.size())) {
                if (part.stream().allMatch(i -> isAffine(block.row(i, j)))
                        && part.stream().anyMatch(i -> varies(block.row(i, j)))) {
                    part.add(j);
                }
            }
            free.removeAll(part);
            parts.add(part);
        }
        return parts;
    }

    /** A definite affine matrix, and the principal submatrix of a nonconvex block that is measured against it. */
    record Metric(Piece definite, Piece measured) {}

    /**
     * Returns the natural measures of the blocks' violation, on disjoint indices. An affine block measures the rows whose
     * diagonal depends on its variables, as P does A'P + PA. An affine part of a block measures itself.
     */
    List<Metric> metrics() {
        List<Metric> metrics = new ArrayList<>();
        double[] linear = Vectors.times(point.jacobian(), point.x());
        List<Piece> definite = Piece.all(point.functions().problem()).stream()
                .filter(piece -> piece.isBlock()
                        && piece.constraint().isAffine()
                        && linear[piece.row(0, 0)] < 0
                        && piece.holdsStrictlyAt(point))
                .sorted(Comparator.comparingInt(Piece::order))
                .toList();
        Set<Integer> taken = new HashSet<>();
        for (Piece affine : blocks.isEmpty() ? List.<Piece>of() : definite) {
            BitSet dependent = rowsSharingVariables(affine);
            for (Piece block : blocks) {
                window(block, affine.order(), row -> dependent.get(row) && !taken.contains(row))
                        .map(block::submatrix)
                        .filter(measured -> take(measured, taken))
                        .ifPresent(measured -> metrics.add(new Metric(affine, measured)));
            }
        }
        affineSubmatrices().stream()
                .filter(part -> part.holdsStrictlyAt(point) && take(part, taken))
                .forEach(part -> metrics.add(new Metric(part, part)));
        return metrics;
    }

    /** Returns the run of so many indices on whose diagonal most rows pass a test, if at least half do. */
    private static Optional<List<Integer>> window(Piece block, int length, IntPredicate test) {
        IntUnaryOperator count = first -> (int) IntStream.range(first, first + length)
                .map(i -> block.row(i, i))
                .filter(test)
                .count();
        return IntStream.rangeClosed(0, block.order() - length)
                .boxed()
                .max(Comparator.comparingInt(count::applyAsInt))
                .filter(first -> 2 * count.applyAsInt(first) >= length)
                .map(first -> IntStream.range(first, first + length).boxed().toList());
    }

    private static boolean take(Piece part, Set<Integer> taken) {
        List<Integer> diagonal =
                IntStream.range(0, part.order()).mapToObj(i -> part.row(i, i)).toList();
        return Collections.disjoint(diagonal, taken) && taken.addAll(diagonal);
    }

    private BitSet rowsSharingVariables(Piece block) {
        BitSet rows = new BitSet();
        int first = block.rows()[0];
        for (int j = 0; j < generic.numCols; j++) {
            int[] own = Arrays.copyOfRange(generic.nz_rows, generic.col_idx[j], generic.col_idx[j + 1]);
            if (Arrays.stream(own).anyMatch(row -> row >= first && row < first + block.rows().length)) {
                Arrays.stream(own).forEach(rows::set);
            }
        }
        return rows;
    }
}
