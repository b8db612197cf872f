package org.nsdp.model.internal.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.functions.Determinants;
import org.nsdp.model.internal.functions.Extremes;
import org.nsdp.model.internal.functions.MatrixFunctions;
import org.nsdp.model.internal.functions.Norms;
import org.nsdp.model.internal.functions.Spectrum;
import org.nsdp.model.internal.functions.Triples;
import org.nsdp.model.internal.matrix.Algebra;
import org.nsdp.model.internal.matrix.BlockMatrix;
import org.nsdp.model.internal.matrix.Entrywise;
import org.nsdp.model.internal.matrix.Inverses;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.MatrixList;
import org.nsdp.model.internal.matrix.Unsized;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.tape.Elementary;
import org.nsdp.model.internal.text.Decimals;

/** The functions and constants of the model language. */
final class Builtins {
    static final List<String> FUNCTIONS = List.of(
            "exp",
            "log",
            "log10",
            "sqrt",
            "sin",
            "cos",
            "tan",
            "sinh",
            "cosh",
            "tanh",
            "asin",
            "acos",
            "atan",
            "sum",
            "sumsq",
            "trace",
            "diag",
            "inv",
            "logdet",
            "kron",
            "blkdiag",
            "reshape",
            "eye",
            "zeros",
            "ones",
            "size",
            "length",
            "numel",
            "norm",
            "abs",
            "max",
            "min",
            "lambda_max",
            "lambda_min",
            "eig",
            "det",
            "expm",
            "sqrtm",
            "lyap",
            "sparse",
            "speye",
            "full");

    /** The functions whose work on a constant is cubic. */
    private static final List<String> CUBIC = List.of("inv", "logdet", "det", "eig", "lambda_max", "lambda_min");

    private Builtins() {}

    /** Returns the constant with a name, if there is one. */
    static @Nullable Matrix constant(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "pi", "π" -> Matrix.of(Math.PI);
            case "inf", "∞" -> Matrix.of(Double.POSITIVE_INFINITY);
            default -> name.equals("I") ? Unsized.identity() : null;
        };
    }

    /** Applies one of the {@link #FUNCTIONS} to matrices. */
    static Matrix call(String name, List<Matrix> arguments, WorkLimit work) {
        return switch (name) {
            case "eye", "speye", "zeros", "ones" -> filled(name, counted(name, arguments, 1, 2));
            case "kron" -> Algebra.kron(counted(name, arguments, 2, 2).get(0), arguments.get(1));
            case "blkdiag" -> BlockMatrix.diagonal(arguments);
            case "reshape" ->
                Layout.reshape(
                        counted(name, arguments, 3, 3).get(0),
                        Numbers.size(arguments.get(1)),
                        Numbers.size(arguments.get(2)));
            case "size" -> extent(counted(name, arguments, 1, 2).get(0), arguments.subList(1, arguments.size()));
            case "sum" ->
                counted(name, arguments, 1, 2).size() == 1
                        ? Algebra.sum(arguments.get(0))
                        : Algebra.sums(arguments.get(0), isFirstDimension(name, arguments.get(1)));
            case "max", "min" -> extreme(name, counted(name, arguments, 1, 3));
            case "norm" -> norm(counted(name, arguments, 1, 2), work);
            case "sparse" -> sparse(arguments);
            case "lyap" -> lyapunov(counted(name, arguments, 2, 3), work);
            default -> callWithOne(name, counted(name, arguments, 1, 1).get(0), work);
        };
    }

    private static Matrix callWithOne(String name, Matrix a, WorkLimit work) {
        if (CUBIC.contains(name) && (a.isConstant() || !name.startsWith("lambda"))) {
            work.inversion(a);
        }
        return switch (name) {
            case "sumsq" -> Algebra.sumOfSquares(a);
            case "trace" -> Algebra.trace(a);
            case "diag" -> Layout.diag(a);
            case "inv" -> Inverses.inverse(a);
            case "logdet" -> Inverses.logDeterminant(a);
            case "det" -> Determinants.of(a);
            case "expm" -> MatrixFunctions.exponential(work.matrixFunction(a));
            case "sqrtm" -> MatrixFunctions.squareRoot(work.matrixFunction(a));
            case "abs" -> Norms.abs(a);
            case "eig" -> Spectrum.eigenvalues(a);
            case "lambda_max" -> Extremes.MAX.ofEigenvalues(a);
            case "lambda_min" -> Extremes.MIN.ofEigenvalues(a);
            case "full" -> a;
            case "numel" -> Matrix.of((double) a.size());
            case "length" -> Matrix.of(a.size() == 0 ? 0 : Math.max(a.rows(), a.columns()));
            default -> Entrywise.apply(elementary(name), a);
        };
    }

    /** Applies a function to a list, and to any further arguments. */
    static Matrix callWithList(String name, MatrixList list, List<Matrix> rest) {
        if (name.equals("size") && rest.size() <= 1) {
            return extent(list, rest);
        }
        if ((name.equals("numel") || name.equals("length")) && rest.isEmpty()) {
            boolean count = name.equals("numel") || list.items().isEmpty();
            return Matrix.of(count ? list.items().size() : Math.max(list.rows(), list.columns()));
        }
        throw new InvalidInputException(
                name + " takes a matrix, and this is a list; take one of its matrices, as in A{1}");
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
            String count =
                    least == most ? Integer.toString(least) : least + (most == least + 1 ? " or " : " to ") + most;
            throw new InvalidInputException(
                    name + " takes " + count + (most == 1 ? " argument" : " arguments") + ", not " + arguments.size());
        }
        return arguments;
    }

    private static Matrix filled(String name, List<Matrix> sizes) {
        Matrix first = sizes.get(0);
        boolean paired = sizes.size() == 1 && first.size() == 2;
        int rows = Numbers.size(paired ? Matrix.of(first.get(0)) : first);
        int columns = Numbers.size(paired ? Matrix.of(first.get(1)) : sizes.get(sizes.size() - 1));
        return name.endsWith("eye")
                ? Matrix.identity(rows, columns)
                : Matrix.filled(rows, columns, name.equals("ones") ? 1 : 0);
    }

    /** The third extent of any list is the number of its matrices, as A(:, :, i) takes them. */
    private static Matrix extent(Value value, List<Matrix> dimension) {
        double[] extents;
        int shown = 2;
        if (value instanceof MatrixList list) {
            Matrix page = list.pages() && !list.items().isEmpty()
                    ? list.items().get(0)
                    : Matrix.filled(list.rows(), list.columns(), 0);
            extents = new double[] {page.rows(), page.columns(), list.items().size()};
            shown = list.pages() ? 3 : 2;
        } else {
            extents = new double[] {((Matrix) value).rows(), ((Matrix) value).columns(), 1};
        }
        if (dimension.isEmpty()) {
            return Matrix.ofColumns(1, shown, Arrays.copyOf(extents, shown));
        }
        int which = Numbers.size(dimension.get(0));
        if (which < 1 || which > 3) {
            throw new InvalidInputException("the second argument of size must be 1, 2 or 3, not " + which);
        }
        return Matrix.of(extents[which - 1]);
    }

    private static boolean isFirstDimension(String name, Matrix given) {
        double dimension = Numbers.number(given, "the dimension of " + name);
        if (dimension != 1 && dimension != 2) {
            throw new InvalidInputException(
                    "the dimension of " + name + " must be 1 or 2, not " + Decimals.show(dimension));
        }
        return dimension == 1;
    }

    static Extremes extremes(String name) {
        return name.equals("max") ? Extremes.MAX : Extremes.MIN;
    }

    private static Matrix extreme(String name, List<Matrix> arguments) {
        Matrix a = arguments.get(0);
        if (arguments.size() == 1) {
            return extremes(name).of(a);
        }
        if (arguments.size() == 2) {
            return extremes(name).ofEach(arguments);
        }
        if (arguments.get(1).size() > 0) {
            throw new InvalidInputException("with three arguments it is " + name
                    + "(A, [], dimension); for three values write " + name + "([a, b, c])");
        }
        return extremes(name).along(a, isFirstDimension(name, arguments.get(2)));
    }

    private static Matrix norm(List<Matrix> arguments, WorkLimit work) {
        Matrix a = arguments.get(0);
        double p = arguments.size() == 1 ? 2 : Numbers.number(arguments.get(1), "the second argument of norm");
        if (p == 2 && a.isConstant() && !a.isVector()) {
            work.factorisation(a);
        }
        return Norms.of(a, p);
    }

    private static Matrix lyapunov(List<Matrix> arguments, WorkLimit work) {
        arguments.forEach(work::matrixEquation);
        return arguments.size() == 2
                ? MatrixFunctions.lyapunov(arguments.get(0), arguments.get(1))
                : MatrixFunctions.sylvester(arguments.get(0), arguments.get(1), arguments.get(2));
    }

    /** Applies a function whose last argument is a word in quotes. */
    static Matrix callWithWord(String name, List<Matrix> arguments, String word, WorkLimit work) {
        String option = arguments.size() == 1 ? name + " " + word.toLowerCase(Locale.ROOT) : "";
        return switch (option) {
            case "norm fro" -> Norms.frobenius(arguments.get(0));
            case "norm inf" -> Norms.of(arguments.get(0), Double.POSITIVE_INFINITY);
            case "sum all" -> call(name, arguments, work);
            default ->
                throw new InvalidInputException(
                        "text in quotes has a meaning only in norm(A, 'fro'), norm(A, 'inf') and sum(A, 'all')");
        };
    }

    private static Matrix sparse(List<Matrix> arguments) {
        return switch (arguments.size()) {
            case 1 -> arguments.get(0);
            case 2 -> filled("zeros", arguments);
            case 3 -> Triples.assemble(arguments.get(0), arguments.get(1), arguments.get(2));
            case 5 ->
                Triples.assemble(
                        arguments.get(0),
                        arguments.get(1),
                        arguments.get(2),
                        Numbers.size(arguments.get(3)),
                        Numbers.size(arguments.get(4)));
            default -> throw new InvalidInputException("sparse takes 1, 2, 3 or 5 arguments, not " + arguments.size());
        };
    }
}
