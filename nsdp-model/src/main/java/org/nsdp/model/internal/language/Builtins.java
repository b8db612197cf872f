package org.nsdp.model.internal.language;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Algebra;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Inverses;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Elementary;

/** The functions and constants of the model language. */
final class Builtins {
    static final List<String> FUNCTIONS = List.of(
            "exp", "log", "log10", "sqrt", "sin", "cos", "tan", "sinh", "cosh", "tanh", "asin", "acos", "atan", "sum",
            "sumsq", "trace", "diag", "inv", "logdet", "kron", "blkdiag", "reshape", "eye", "zeros", "ones", "size",
            "length", "numel");

    private Builtins() {}

    /** Returns the constant with a name in lower case, if there is one. */
    static @Nullable Matrix constant(String name) {
        return switch (name) {
            case "pi", "π" -> Matrix.of(Math.PI);
            case "inf", "∞" -> Matrix.of(Double.POSITIVE_INFINITY);
            default -> null;
        };
    }

    /** Returns how to do without a function that users may look for, or "". */
    static String advice(String name) {
        return switch (name) {
            case "norm" -> "; write sumsq(x) for the square of a norm";
            case "det" -> "; there is logdet, for positive definite matrices";
            case "abs" -> "; bound the value by a new variable t, with -t <= x <= t";
            case "max", "min" -> "; bound the values by a new variable t";
            case "eig", "lambda_max", "lambda_min" -> "; bound eigenvalues by a constraint such as A << t*eye(n)";
            case "ln" -> "; the natural logarithm is log";
            case "transpose" -> "; a transpose is written A'";
            case "end" -> "; it has a meaning only within an index";
            default -> "";
        };
    }

    /** Applies one of the {@link #FUNCTIONS}. */
    static Matrix call(String name, List<Matrix> arguments, WorkLimit work) {
        return switch (name) {
            case "eye", "zeros", "ones" -> filled(name, counted(name, arguments, 1, 2));
            case "kron" -> Algebra.kron(counted(name, arguments, 2, 2).get(0), arguments.get(1));
            case "blkdiag" -> Layout.blockDiagonal(arguments);
            case "reshape" ->
                Layout.reshape(counted(name, arguments, 3, 3).get(0), size(arguments.get(1)), size(arguments.get(2)));
            case "size" -> extent(counted(name, arguments, 1, 2));
            default -> callWithOne(name, counted(name, arguments, 1, 1).get(0), work);
        };
    }

    private static Matrix callWithOne(String name, Matrix a, WorkLimit work) {
        if (name.equals("inv") || name.equals("logdet")) {
            work.inversion(a);
        }
        return switch (name) {
            case "sum" -> Algebra.sum(a);
            case "sumsq" -> Algebra.sumOfSquares(a);
            case "trace" -> Algebra.trace(a);
            case "diag" -> Layout.diag(a);
            case "inv" -> Inverses.inverse(a);
            case "logdet" -> Inverses.logDeterminant(a);
            case "numel" -> Matrix.of(a.size());
            case "length" -> Matrix.of(a.size() == 0 ? 0 : Math.max(a.rows(), a.columns()));
            default -> Entrywise.apply(elementary(name), a);
        };
    }

    // Enum.valueOf would load the reflection classes.
    private static Elementary elementary(String name) {
        for (Elementary function : Elementary.values()) {
            if (function.name().equalsIgnoreCase(name)) {
                return function;
            }
        }
        throw new IllegalArgumentException(name);
    }

    private static List<Matrix> counted(String name, List<Matrix> arguments, int least, int most) {
        if (arguments.size() < least || arguments.size() > most) {
            String count = least == most ? Integer.toString(least) : least + " or " + most;
            throw new InvalidInputException(
                    name + " takes " + count + (most == 1 ? " argument" : " arguments") + ", not " + arguments.size());
        }
        return arguments;
    }

    private static Matrix filled(String name, List<Matrix> sizes) {
        Matrix first = sizes.get(0);
        boolean paired = sizes.size() == 1 && first.size() == 2;
        int rows = size(paired ? Matrix.of(first.get(0)) : first);
        int columns = size(paired ? Matrix.of(first.get(1)) : sizes.get(sizes.size() - 1));
        return name.equals("eye")
                ? Matrix.identity(rows, columns)
                : Matrix.filled(rows, columns, name.equals("ones") ? 1 : 0);
    }

    private static Matrix extent(List<Matrix> arguments) {
        Matrix both = Matrix.ofColumns(
                1, 2, new double[] {arguments.get(0).rows(), arguments.get(0).columns()});
        if (arguments.size() == 1) {
            return both;
        }
        int dimension = size(arguments.get(1));
        if (dimension != 1 && dimension != 2) {
            throw new InvalidInputException("the second argument of size must be 1 or 2, not " + dimension);
        }
        return Matrix.of(both.get(dimension - 1));
    }

    /** Returns the value of what must be a size. */
    static int size(Matrix given) {
        double size = number(given, "a size");
        if (size != Math.rint(size) || size < 0) {
            throw new InvalidInputException(
                    "a size must be a whole number that is not negative, but it is " + show(size));
        }
        if (size > Matrix.MOST_ENTRIES) {
            throw new InvalidInputException(
                    "the size " + show(size) + " is past the limit of " + Matrix.MOST_ENTRIES + " entries");
        }
        return (int) size;
    }

    /** Returns the value of what must be a constant scalar. */
    static double number(Matrix given, String role) {
        requireConstant(given, role);
        if (!given.isScalar()) {
            throw new InvalidInputException(role + " must be a scalar, but it is " + given.shape());
        }
        return given.number(0);
    }

    static void requireConstant(Matrix given, String role) {
        if (!given.isConstant()) {
            throw new InvalidInputException(role + " must be constant, but it depends on a variable");
        }
    }

    /** Returns a number as a model would write it. */
    static String show(double number) {
        return number == Math.rint(number) && Math.abs(number) < 1e15
                ? Long.toString((long) number)
                : Double.toString(number);
    }
}
