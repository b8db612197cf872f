package org.nsdp.model.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.BlockMatrix;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.syntax.Syntax;
import org.nsdp.model.internal.text.SourceException;

/** Joins what stands in brackets: as MATLAB does where that fits, and else as blocks among which 0 has any size. */
final class Brackets {
    /** A pasted table of more numbers than this is not taken apart into blocks. */
    private static final int MOST_NUMBERS = 100_000;

    private final Interpreter interpreter;
    private final List<Syntax> rows;
    private final List<List<Matrix>> values = new ArrayList<>();

    private Brackets(Interpreter interpreter, List<Syntax> rows) {
        this.interpreter = interpreter;
        this.rows = rows;
    }

    static Matrix join(Interpreter interpreter, List<Syntax> rows) {
        return new Brackets(interpreter, rows).join();
    }

    // Whole rows of plain numbers come packed into one literal.
    private static List<Syntax> cells(Syntax row) {
        return row.kind == Syntax.Kind.ROW ? row.parts : List.of(row);
    }

    private Matrix join() {
        boolean sized = true;
        for (Syntax row : rows) {
            List<Matrix> blocks = new ArrayList<>();
            for (Syntax cell : cells(row)) {
                blocks.add(interpreter.operand(cell));
                sized &= blocks.get(blocks.size() - 1).isSized();
            }
            values.add(blocks);
        }
        if (!sized) {
            return BlockMatrix.of(blocks());
        }
        try {
            return joinPlainly();
        } catch (SourceException misfit) {
            if (!hasZeroBesideMatrix()) {
                throw misfit;
            }
            return BlockMatrix.of(blocks());
        }
    }

    private boolean hasZeroBesideMatrix() {
        boolean zero = false;
        boolean matrix = false;
        for (List<Matrix> row : blocks()) {
            for (Matrix block : row) {
                zero |= !block.isSized();
                matrix |= block.isSized() && !block.isScalar();
            }
        }
        return zero && matrix;
    }

    private Matrix joinPlainly() {
        List<Matrix> joined = new ArrayList<>(rows.size());
        for (int i = 0; i < rows.size(); i++) {
            joined.add(joinPlainly(values.get(i), cells(rows.get(i)), false));
        }
        return joinPlainly(joined, rows, true);
    }

    private Matrix joinPlainly(List<Matrix> blocks, List<Syntax> parts, boolean stacked) {
        Matrix first = null;
        for (int k = 0; k < blocks.size(); k++) {
            first = first == null || first.size() == 0 ? blocks.get(k) : first;
            try {
                Layout.requireFit(first, blocks.get(k), stacked);
            } catch (InvalidInputException failure) {
                throw interpreter.locate(parts.get(k).position, failure);
            }
        }
        return Layout.join(blocks, stacked);
    }

    /** Returns the rows of blocks, with each plain number as a block of its own. */
    private List<List<Matrix>> blocks() {
        List<List<Matrix>> grid = new ArrayList<>();
        for (int i = 0; i < rows.size(); i++) {
            List<Matrix> row = new ArrayList<>();
            for (int j = 0; j < values.get(i).size(); j++) {
                Matrix value = values.get(i).get(j);
                if (cells(rows.get(i)).get(j).kind == Syntax.Kind.LITERAL && value.size() <= MOST_NUMBERS) {
                    for (int line = 0; line < value.rows() - 1; line++) {
                        grid.add(numbers(value, line));
                    }
                    row.addAll(numbers(value, value.rows() - 1));
                } else if (!value.isSized() || value.rows() + value.columns() > 0) {
                    row.add(value);
                }
            }
            if (!row.isEmpty()) {
                grid.add(row);
            }
        }
        return grid;
    }

    private static List<Matrix> numbers(Matrix literal, int line) {
        List<Matrix> numbers = new ArrayList<>(literal.columns());
        for (int j = 0; j < literal.columns(); j++) {
            numbers.add(literal.get(line, j).isZero() ? BlockMatrix.ZERO : Matrix.of(literal.get(line, j)));
        }
        return numbers;
    }
}
