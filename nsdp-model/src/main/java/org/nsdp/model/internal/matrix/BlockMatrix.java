package org.nsdp.model.internal.matrix;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.arrays.Capacity;

/**
 * A matrix of blocks as a textbook writes it. Each block row has one height and each block column one width, and these
 * give {@code I}, {@link #ZERO} and {@link #MIRROR} their sizes. What the blocks leave open comes from the size of the
 * whole, or else from the rule that the diagonal blocks of a square grid are square.
 */
public final class BlockMatrix {
    /** Zeros of the size that is needed. */
    public static final Matrix ZERO = Unsized.later(List.of(), (rows, columns) -> {
        if (Math.min(rows, columns) == Unsized.OPEN) {
            throw Matrix.sizeUnknown();
        }
        return Matrix.filled(rows, columns, 0);
    });

    /** The transpose of the block at the mirrored place. */
    public static final Matrix MIRROR = Unsized.later(List.of(), (rows, columns) -> {
        throw new InvalidInputException("* has a meaning only as one of the blocks of a matrix");
    });

    private final List<List<Matrix>> blocks;
    /** Whether the blocks stand in columns. If not, only the total widths of the rows agree. */
    private final boolean aligned;

    private final Extents extents = new Extents();
    private final int totalHeight = extents.add();
    private final int totalWidth = extents.add();
    private final int[] heights;
    private final int[][] widths;

    private BlockMatrix(List<List<Matrix>> blocks, boolean aligned) {
        this.blocks = blocks;
        this.aligned = aligned;
        heights = extents.add(blocks.size());
        widths = new int[heights.length][];
        for (int i = 0; i < heights.length; i++) {
            widths[i] = aligned && i > 0 ? widths[0] : extents.add(blocks.get(i).size());
        }
    }

    /** Returns the matrix of some rows of blocks, none of them empty. It has no size yet if they leave one open. */
    public static Matrix of(List<List<Matrix>> blocks) {
        boolean regular =
                blocks.stream().allMatch(row -> row.size() == blocks.get(0).size());
        try {
            return of(blocks, regular);
        } catch (InvalidInputException misfit) {
            if (!regular) {
                throw misfit;
            }
            try {
                return of(blocks, false);
            } catch (InvalidInputException alsoMisfit) {
                throw misfit;
            }
        }
    }

    /** Returns blocks along the diagonal, with zeros elsewhere. */
    public static Matrix diagonal(List<Matrix> blocks) {
        if (blocks.stream().allMatch(Matrix::isSized)) {
            return Layout.blockDiagonal(blocks);
        }
        Capacity.require(
                "a matrix of this many blocks", (double) blocks.size() * blocks.size(), Matrix.BYTES_PER_ENTRY);
        List<List<Matrix>> grid = new ArrayList<>();
        for (Matrix block : blocks) {
            List<Matrix> row = new ArrayList<>(Collections.nCopies(blocks.size(), ZERO));
            row.set(grid.size(), block);
            grid.add(row);
        }
        return of(grid, true);
    }

    private static Matrix of(List<List<Matrix>> blocks, boolean aligned) {
        BlockMatrix layout = new BlockMatrix(blocks, aligned);
        if (layout.settle(Unsized.OPEN, Unsized.OPEN)) {
            return layout.assemble();
        }
        return Unsized.later(blocks.stream().flatMap(List::stream).toList(), (rows, columns) -> {
            BlockMatrix again = new BlockMatrix(blocks, aligned);
            if (!again.settle(rows, columns)) {
                throw Matrix.sizeUnknown();
            }
            return again.assemble();
        });
    }

    /** Finds the heights and widths, and returns whether all are known. */
    private boolean settle(int rows, int columns) {
        for (int i = 0; i < heights.length; i++) {
            for (int j = 0; j < widths[i].length; j++) {
                if (!measure(i, j)) {
                    Matrix block = blocks.get(i).get(j);
                    throw new InvalidInputException("the shapes do not match: block (" + (i + 1) + ", " + (j + 1) + ")"
                            + (block.isSized() ? ", which is " + block.shape() + "," : "")
                            + " does not fit the blocks before it");
                }
            }
        }
        extents.set(totalHeight, rows);
        extents.set(totalWidth, columns);
        solveTotals();
        if (isSquareGrid() && !extents.areKnown() && mayHaveSquareDiagonal()) {
            for (int i = 0; i < heights.length; i++) {
                extents.equate(heights[i], widths[i][i]);
            }
            solveTotals();
        }
        return extents.areKnown();
    }

    /** Notes what a block says of the sizes, and returns whether that agrees with what is known. */
    private boolean measure(int i, int j) {
        Matrix block = blocks.get(i).get(j);
        if (block.isSized()) {
            return extents.set(heights[i], block.rows()) && extents.set(widths[i][j], block.columns());
        }
        if (block == MIRROR) {
            requireMirrored(i, j);
            return extents.equate(heights[i], widths[j][i]) && extents.equate(widths[i][j], heights[j]);
        }
        if (block == ZERO && !aligned && isRowOfNumbers(blocks.get(i))) {
            return extents.set(heights[i], 1) && extents.set(widths[i][j], 1);
        }
        return Unsized.factorOfIdentity(block) == null || extents.equate(heights[i], widths[i][j]);
    }

    // In [1 0 0; 0 1] an entry is missing, and no zero may stretch to hide that.
    private boolean isRowOfNumbers(List<Matrix> row) {
        return areNumbers(row) && (row.size() > 1 || blocks.stream().allMatch(BlockMatrix::areNumbers));
    }

    private static boolean areNumbers(List<Matrix> row) {
        return row.stream().allMatch(block -> block == ZERO || block.isScalar());
    }

    private void requireMirrored(int i, int j) {
        if (!isSquareGrid()) {
            throw new InvalidInputException("* as a block needs as many blocks in each row as there are rows");
        }
        if (blocks.get(j).get(i) == MIRROR) {
            throw new InvalidInputException(
                    i == j
                            ? "* cannot stand on the diagonal, where it would mirror itself"
                            : "the blocks (" + (i + 1) + ", " + (j + 1) + ") and (" + (j + 1) + ", " + (i + 1)
                                    + ") are both *; write one of them out");
        }
    }

    private boolean isSquareGrid() {
        return aligned && heights.length == widths[0].length;
    }

    private boolean mayHaveSquareDiagonal() {
        for (int i = 0; i < heights.length; i++) {
            int height = extents.get(heights[i]);
            int width = extents.get(widths[i][i]);
            if (height != width && Math.min(height, width) != Unsized.OPEN) {
                return false;
            }
        }
        return true;
    }

    private void solveTotals() {
        int before;
        do {
            before = extents.changes();
            boolean fits = extents.addUp(heights, totalHeight);
            for (int[] row : widths) {
                fits &= extents.addUp(row, totalWidth);
            }
            if (!fits) {
                throw new InvalidInputException(
                        "the shapes do not match: these blocks do not add up to each other's width, or to the size of what they meet");
            }
        } while (extents.changes() > before);
    }

    private Matrix assemble() {
        List<Matrix> rows = new ArrayList<>(heights.length);
        for (int i = 0; i < heights.length; i++) {
            List<Matrix> row = new ArrayList<>(widths[i].length);
            for (int j = 0; j < widths[i].length; j++) {
                row.add(blocks.get(i).get(j) == MIRROR ? Layout.transpose(sized(j, i)) : sized(i, j));
            }
            rows.add(Layout.join(row, false));
        }
        return Layout.join(rows, true);
    }

    private Matrix sized(int i, int j) {
        return Unsized.sized(blocks.get(i).get(j), extents.get(heights[i]), extents.get(widths[i][j]));
    }
}
