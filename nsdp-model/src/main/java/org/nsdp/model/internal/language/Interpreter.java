package org.nsdp.model.internal.language;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Algebra;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.syntax.Syntax;
import org.nsdp.model.internal.syntax.Token;
import org.nsdp.model.internal.tape.Capacity;
import org.nsdp.model.internal.tape.SymmetryCheck;
import org.nsdp.model.internal.text.Source;
import org.nsdp.model.internal.text.SourceException;
import org.nsdp.model.internal.text.Spelling;

/** Turns parsed expressions into matrices, and gives each error the place of the operation that failed. */
final class Interpreter {
    // A batch of terms is added in one node for each entry; a larger one would hold more matrices at once.
    private static final int TERMS_AT_ONCE = 32;
    private static final int ENTRIES_AT_ONCE = 1 << 20;
    private static final int BYTES_PER_HELD_ENTRY = 32;
    private static final int OUTSIDE_INDEX = -1;

    private final Source source;
    private final Scope scope;
    private final WorkLimit work;
    private final SymmetryCheck symmetry;
    private int lastIndex = OUTSIDE_INDEX;
    /** The entries of the operands that wait for their operations. */
    private long held;

    Interpreter(Source source, Scope scope, WorkLimit work, SymmetryCheck symmetry) {
        this.source = source;
        this.scope = scope;
        this.work = work;
        this.symmetry = symmetry;
    }

    /** Evaluates an expression that no other encloses. */
    Matrix evaluate(Syntax syntax) {
        held = 0;
        return operand(syntax);
    }

    private Matrix operand(Syntax syntax) {
        if (syntax.value != null) {
            return syntax.value;
        }
        long loopReads = scope.loopReads();
        long heldBefore = held;
        try {
            work.step();
            Matrix value = compute(syntax);
            held = heldBefore + (syntax.kind == Syntax.Kind.NAME ? 0 : value.size());
            Capacity.require("an expression with matrices of this size", (double) held, BYTES_PER_HELD_ENTRY);
            if (scope.isInLoop() && scope.loopReads() == loopReads) {
                syntax.value = value;
            }
            return value;
        } catch (InvalidInputException failure) {
            throw locate(syntax.position, failure);
        }
    }

    SourceException locate(int position, InvalidInputException failure) {
        return scope.isInLoop() && !(failure instanceof SourceException)
                ? source.error(position, failure.getMessage() + " (at " + scope.describeLoops() + ")")
                : source.locate(position, failure);
    }

    private Matrix compute(Syntax syntax) {
        return switch (syntax.kind) {
            case NAME -> lookUp(syntax.name);
            case CALL -> {
                Matrix indexed = scope.find(syntax.name);
                yield counted(indexed == null ? call(syntax) : index(syntax, indexed));
            }
            case NEGATIVE -> counted(Entrywise.scaled(operand(syntax.parts.get(0)), -1));
            case SUM -> sum(syntax.parts);
            case CHAIN -> chain(syntax.parts);
            case RANGE -> counted(range(syntax).toRow());
            case ROW, STACK -> counted(join(syntax.parts, syntax.kind == Syntax.Kind.STACK));
            case WHOLE, NOTHING, LITERAL ->
                throw new InvalidInputException("a lone ':' has a meaning only as an index");
        };
    }

    private Matrix counted(Matrix matrix) {
        work.visit(matrix);
        return matrix;
    }

    private Matrix lookUp(String name) {
        Matrix value = scope.find(name);
        if (value != null) {
            return value;
        }
        String word = name.toLowerCase(Locale.ROOT);
        value = word.equals("end") && lastIndex != OUTSIDE_INDEX ? Matrix.of(lastIndex) : Builtins.constant(word);
        if (value != null) {
            return value;
        }
        throw Builtins.FUNCTIONS.contains(name)
                ? new InvalidInputException(
                        name + " is a function, and its argument follows in parentheses with no space")
                : unknown("name", name);
    }

    private InvalidInputException unknown(String what, String name) {
        String hint = Builtins.advice(name.toLowerCase(Locale.ROOT));
        if (hint.isEmpty()) {
            List<String> names = scope.names();
            names.addAll(Builtins.FUNCTIONS);
            hint = Spelling.suggestion(name, names);
        }
        return new InvalidInputException("unknown " + what + " '" + name + "'"
                + (hint.isEmpty() ? "; a name is declared with param, var or let before it is used" : hint));
    }

    private Matrix call(Syntax call) {
        String function = call.name.toLowerCase(Locale.ROOT);
        if (!Builtins.FUNCTIONS.contains(function)) {
            throw unknown("function or name", call.name);
        }
        List<Matrix> arguments = new ArrayList<>(call.parts.size());
        for (Syntax argument : call.parts) {
            arguments.add(counted(operand(argument)));
        }
        symmetry.setOrigin(call.position);
        return Builtins.call(function, arguments, work);
    }

    private Matrix index(Syntax call, Matrix matrix) {
        List<Syntax> indices = call.parts;
        if (indices.size() == 2) {
            return Layout.select(
                    matrix,
                    places(call.name, matrix, "row", indexValues(indices.get(0), matrix.rows()), matrix.rows()),
                    places(
                            call.name,
                            matrix,
                            "column",
                            indexValues(indices.get(1), matrix.columns()),
                            matrix.columns()));
        }
        if (indices.size() != 1) {
            throw new InvalidInputException(call.name + " takes one or two indices, not " + indices.size());
        }
        Matrix index = indexValues(indices.get(0), matrix.size());
        int[] places = places(call.name, matrix, "entry", index, matrix.size());
        // As in MATLAB: A(:) is a column, part of a vector lies as the vector does, and the rest as the index does.
        if (indices.get(0).kind == Syntax.Kind.WHOLE) {
            return Layout.pick(matrix, places, places.length, 1);
        }
        if (matrix.isVector() && !matrix.isScalar() && index.isVector()) {
            boolean column = matrix.columns() == 1;
            return Layout.pick(matrix, places, column ? places.length : 1, column ? 1 : places.length);
        }
        return Layout.pick(matrix, places, index.rows(), index.columns());
    }

    private Matrix indexValues(Syntax index, int extent) {
        if (index.kind == Syntax.Kind.WHOLE) {
            return new Range(1, 1, extent).toRow();
        }
        int outer = lastIndex;
        lastIndex = extent;
        Matrix values = operand(index);
        lastIndex = outer;
        return values;
    }

    private static int[] places(String name, Matrix matrix, String what, Matrix index, int extent) {
        Builtins.requireConstant(index, "an index");
        int[] places = new int[index.size()];
        for (int k = 0; k < places.length; k++) {
            double value = index.number(k);
            if (value != Math.rint(value) || value < 1 || value > extent) {
                throw new InvalidInputException(name + " is " + matrix.shape() + " and has no " + what + " "
                        + Builtins.show(value) + (value < 1 ? "; indices count from 1" : ""));
            }
            places[k] = (int) value - 1;
        }
        return places;
    }

    Range range(Syntax range) {
        double[] ends = new double[range.parts.size()];
        for (int k = 0; k < ends.length; k++) {
            ends[k] = Builtins.number(operand(range.parts.get(k)), "each part of a range");
        }
        return new Range(ends[0], ends.length == 3 ? ends[1] : 1, ends[ends.length - 1]);
    }

    private Matrix sum(List<Syntax> parts) {
        long heldBefore = held;
        List<Matrix> terms = new ArrayList<>();
        Matrix shape = counted(operand(parts.get(0)));
        terms.add(shape);
        for (int k = 1; k < parts.size(); k++) {
            Syntax part = parts.get(k);
            Matrix term = operand(part);
            try {
                boolean minus = part.operator == Token.MINUS;
                shape = counted(Entrywise.commonShape(shape, minus ? "-" : "+", term));
                terms.add(minus ? Entrywise.scaled(term, -1) : term);
                boolean full = terms.size() == TERMS_AT_ONCE || (long) terms.size() * shape.size() > ENTRIES_AT_ONCE;
                if (full || k + 1 == parts.size()) {
                    shape = Entrywise.sum(terms, shape);
                    terms.clear();
                    held = heldBefore + shape.size();
                    terms.add(shape);
                }
            } catch (InvalidInputException failure) {
                throw locate(part.operatorPosition, failure);
            }
        }
        return shape;
    }

    private Matrix chain(List<Syntax> parts) {
        long heldBefore = held;
        Matrix result = operand(parts.get(0));
        for (int k = 1; k < parts.size(); k++) {
            Syntax part = parts.get(k);
            try {
                result = counted(
                        part.operator == Token.TRANSPOSE
                                ? Layout.transpose(result)
                                : apply(counted(result), part.operator, counted(operand(part))));
                held = heldBefore + result.size();
            } catch (InvalidInputException failure) {
                throw locate(part.operatorPosition, failure);
            }
        }
        return result;
    }

    private Matrix apply(Matrix left, Token operator, Matrix right) {
        return switch (operator) {
            case TIMES -> {
                work.product(left, right);
                yield Algebra.times(left, right);
            }
            case DIVIDE -> {
                work.inversion(right);
                work.product(left, right);
                yield Algebra.dividedBy(left, right);
            }
            case POWER -> {
                work.power(left, right);
                yield Algebra.power(left, right);
            }
            case TIMES_EACH -> Entrywise.times(left, right);
            case DIVIDE_EACH -> Entrywise.dividedBy(left, right);
            default -> Entrywise.power(left, right);
        };
    }

    private Matrix join(List<Syntax> parts, boolean stacked) {
        List<Matrix> blocks = new ArrayList<>(parts.size());

        for (Syntax part : parts) {
            Matrix block = operand(part);
            if (block.size() > 0) {
                blocks.add(block);

                try {
                    Layout.requireFit(blocks.get(0), block, stacked);

                } catch (InvalidInputException failure) {
                    throw locate(part.position, failure);
                }
            }
        }
        return Layout.join(blocks, stacked);
    }
}
