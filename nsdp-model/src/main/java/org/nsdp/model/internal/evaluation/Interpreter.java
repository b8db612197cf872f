package org.nsdp.model.internal.evaluation;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.functions.LinearSystems;
import org.nsdp.model.internal.functions.Norms;
import org.nsdp.model.internal.matrix.Algebra;
import org.nsdp.model.internal.matrix.BlockMatrix;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.MatrixList;
import org.nsdp.model.internal.matrix.Summation;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.syntax.Syntax;
import org.nsdp.model.internal.syntax.Token;
import org.nsdp.model.internal.tape.Tape;
import org.nsdp.model.internal.text.Source;
import org.nsdp.model.internal.text.SourceException;

/** Turns parsed expressions into matrices, and gives each error the place of the operation that failed. */
public final class Interpreter {
    private static final int BYTES_PER_HELD_ENTRY = 32;

    final Source source;
    public final Scope scope;
    public final WorkLimit work;
    public final Tape tape;
    private final Indexing indexing = new Indexing(this);
    private final Calls calls = new Calls(this);
    /** The entries of the operands that wait for their operations. */
    private long held;
    /** Whether a product or a multiple of the identity has turned up since this was last cleared. */
    public boolean telling;

    public Interpreter(Source source, Scope scope, WorkLimit work, Tape tape) {
        this.source = source;
        this.scope = scope;
        this.work = work;
        this.tape = tape;
    }

    /** Evaluates an expression that no other encloses. */
    public Matrix evaluate(Syntax syntax) {
        held = 0;
        return operand(syntax);
    }

    /** Evaluates an expression that no other encloses, and that may be a list. */
    public Value evaluateAny(Syntax syntax) {
        held = 0;
        MatrixList list = list(syntax);
        return list == null ? operand(syntax) : list;
    }

    /** Evaluates an operand that is used up at once. */
    Matrix passing(Syntax syntax) {
        long heldBefore = held;
        Matrix value = operand(syntax);
        held = heldBefore;
        return value;
    }

    Matrix operand(Syntax syntax) {
        if (syntax.value != null) {
            return syntax.value;
        }
        int readBefore = scope.outermostRead;
        scope.outermostRead = Scope.NO_LEVEL;
        long heldBefore = held;
        try {
            work.step();
            Matrix value = compute(syntax);
            hold(heldBefore + (syntax.kind == Syntax.Kind.NAME ? 0 : value.held()));
            if (scope.depth() > 0 && scope.outermostRead >= scope.depth()) {
                syntax.value = value;
            }
            scope.outermostRead = Math.min(readBefore, scope.outermostRead);
            return value;
        } catch (InvalidInputException failure) {
            throw locate(syntax.position, failure);
        }
    }

    private void hold(long entries) {
        held = entries;
        Capacity.require("an expression with matrices of this size", (double) held, BYTES_PER_HELD_ENTRY);
    }

    public SourceException locate(int position, InvalidInputException failure) {
        return scope.depth() > 0 && !(failure instanceof SourceException)
                ? source.error(position, failure.getMessage() + " (at " + scope.describeLoops(true) + ")")
                : source.locate(position, failure);
    }

    private Matrix compute(Syntax syntax) {
        List<Syntax> parts = syntax.parts;
        return switch (syntax.kind) {
            case NAME -> lookUp(syntax.name);
            case CALL -> {
                Value indexed = find(syntax.name);
                yield counted(indexed == null ? calls.apply(syntax) : indexing.part(syntax.name, indexed, parts));
            }
            case CELL -> {
                Value indexed = find(syntax.name);
                if (indexed == null) {
                    throw calls.unknown("list", syntax.name);
                }
                yield indexing.item(syntax.name, indexed, parts);
            }
            case PART_OF_CELL ->
                counted(indexing.partOfItem(
                        "this matrix of " + syntax.name, operand(parts.get(0)), parts.subList(1, parts.size())));
            case NEGATIVE -> counted(Entrywise.scaled(operand(parts.get(0)), -1));
            case SUM -> sum(parts);
            case CHAIN -> chain(parts);
            case RANGE -> counted(range(syntax).toRow());
            case STACK -> counted(Brackets.join(this, parts));
            case MIRROR -> {
                telling = true;
                yield BlockMatrix.MIRROR;
            }
            case LIST ->
                throw new InvalidInputException(
                        "a list is no matrix; name it with param or let, and take its matrices as A{i}");
            case GENERATOR ->
                throw new InvalidInputException(
                        "a loop within an expression stands alone in sum, max, min, blkdiag or braces");
            case STRING -> throw new InvalidInputException("text in quotes has no meaning here");
            case WHOLE, NOTHING, LITERAL, ROW, LOOP ->
                throw new InvalidInputException("a lone ':' has a meaning only as an index");
        };
    }

    Matrix counted(Matrix matrix) {
        work.visit(matrix);
        return matrix;
    }

    private @Nullable Value find(String name) {
        telling |= scope.isTelling(name);
        return scope.find(name);
    }

    private Matrix lookUp(String name) {
        Value value = find(name);
        if (value instanceof MatrixList) {
            throw new InvalidInputException(name + " is a list; one of its matrices is " + name
                    + "{i}, and their number is numel(" + name + ")");
        }
        if (value == null) {
            value = name.equalsIgnoreCase("end") ? indexing.end() : Builtins.constant(name);
            telling |= name.equals("I");
        }
        if (value instanceof Matrix matrix) {
            return matrix;
        }
        throw Builtins.FUNCTIONS.contains(name)
                ? new InvalidInputException(
                        name + " is a function, and its argument follows in parentheses with no space")
                : calls.unknown("name", name);
    }

    /** Returns the value of an expression if it is a list. */
    @Nullable
    MatrixList list(Syntax syntax) {
        if (syntax.kind == Syntax.Kind.NAME) {
            return find(syntax.name) instanceof MatrixList list ? list : null;
        }
        if (syntax.kind != Syntax.Kind.LIST) {
            return null;
        }
        List<List<Matrix>> rows = new ArrayList<>();
        for (Syntax row : syntax.parts) {
            rows.add(expand(row.parts));
            if (rows.get(rows.size() - 1).size() != rows.get(0).size()) {
                throw source.error(row.position, "each row of a list must have as many matrices as the first");
            }
        }
        int columns = rows.isEmpty() ? 0 : rows.get(0).size();
        List<Matrix> items = new ArrayList<>();
        for (int j = 0; j < columns; j++) {
            for (List<Matrix> row : rows) {
                items.add(row.get(j));
            }
        }
        return new MatrixList(items, rows.size(), columns, false);
    }

    /** Evaluates expressions, of which one with loops gives a matrix for each turn. */
    List<Matrix> expand(List<Syntax> expressions) {
        List<Matrix> values = new ArrayList<>(expressions.size());
        for (Syntax expression : expressions) {
            if (expression.kind == Syntax.Kind.GENERATOR) {
                loopsOf(expression, Loops.MOST_TURNS_OF_CONSTRAINT)
                        .run(() -> values.add(counted(operand(expression.parts.get(0)))));
            } else {
                values.add(counted(operand(expression)));
            }
        }
        return values;
    }

    private Loops loopsOf(Syntax generator, int mostTurns) {
        return new Loops(this, generator.parts.subList(1, generator.parts.size()), mostTurns);
    }

    Range range(Syntax range) {
        double[] ends = new double[range.parts.size()];
        for (int k = 0; k < ends.length; k++) {
            ends[k] = Numbers.number(passing(range.parts.get(k)), "each part of a range");
        }
        return new Range(ends[0], ends.length == 3 ? ends[1] : 1, ends[ends.length - 1]);
    }

    private Matrix sum(List<Syntax> parts) {
        long heldBefore = held;
        Summation total = new Summation();
        for (int k = 0; k < parts.size(); k++) {
            Syntax part = parts.get(k);
            addTerm(
                    total,
                    part,
                    k > 0 && part.operator == Token.MINUS,
                    k > 0 ? part.operatorPosition : part.position,
                    heldBefore);
        }
        return counted(total.finish());
    }

    /** Returns the sum of an expression over its loops. */
    Matrix sumOver(Syntax generator) {
        long heldBefore = held;
        Summation total = new Summation();
        Syntax term = generator.parts.get(0);
        loopsOf(generator, Loops.MOST_TURNS_OF_SUM).run(() -> addTerm(total, term, false, term.position, heldBefore));
        return total.finish();
    }

    private void addTerm(Summation total, Syntax syntax, boolean subtracted, int position, long heldBefore) {
        Matrix term = operand(syntax);
        try {
            work.visit(total.add(term, subtracted));
            hold(heldBefore + total.held());
        } catch (InvalidInputException failure) {
            throw locate(position, failure);
        }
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
                held = heldBefore + result.held();
            } catch (InvalidInputException failure) {
                throw locate(part.operatorPosition, failure);
            }
        }
        return result;
    }

    private Matrix apply(Matrix left, Token operator, Matrix right) {
        return switch (operator) {
            case TIMES -> {
                telling |= isProductOfMatrices(left, right);
                work.product(left, right);
                yield Algebra.times(left, right);
            }
            case DIVIDE -> {
                telling |= !right.isScalar();
                work.inversion(right);
                work.product(left, right);
                yield Algebra.dividedBy(left, right);
            }
            case LEFT_DIVIDE -> {
                telling |= !left.isScalar();
                work.solution(left, right);
                yield LinearSystems.solve(left, right);
            }
            case POWER -> {
                telling |= !left.isScalar();
                work.power(left, right);
                yield Norms.power(left, right);
            }
            case TIMES_EACH -> Entrywise.times(left, right);
            case DIVIDE_EACH -> Entrywise.dividedBy(left, right);
            default -> Norms.powerEach(left, right);
        };
    }

    /** A variable times a matrix counts, as in x(1)*F1 + x(2)*F2, and a number times a matrix does not. */
    private static boolean isProductOfMatrices(Matrix left, Matrix right) {
        if (left.isScalar() == right.isScalar()) {
            return !left.isScalar();
        }
        return !(left.isScalar() ? left : right).isConstant();
    }
}
