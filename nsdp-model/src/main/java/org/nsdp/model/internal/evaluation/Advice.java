package org.nsdp.model.internal.evaluation;

import java.util.List;
import java.util.Locale;
import org.nsdp.model.internal.formulation.Comparison;

/** What to write in place of the words that users bring from MATLAB, YALMIP and CVX. */
public final class Advice {
    private static final String ELSEWHERE = "compute it before, and pass the result with param NAME and --data";

    private static final List<String> STATEMENTS = List.of(
            "for",
            "end",
            "endfor",
            "if",
            "while",
            "function",
            "load",
            "save",
            "sdpvar",
            "binvar",
            "intvar",
            "variable",
            "variables",
            "optimize",
            "solvesdp",
            "sdpsettings",
            "cvx_begin",
            "cvx_end",
            "csvread",
            "dlmread",
            "readmatrix",
            "importdata",
            "xlsread",
            "mmread");

    private Advice() {}

    /** Returns whether a word begins a statement, or the right side of an assignment, that a model cannot have. */
    public static boolean isStatement(String word) {
        return STATEMENTS.contains(word.toLowerCase(Locale.ROOT));
    }

    /** Returns "; " and how to do without a name, or "" if it is not a known one. */
    public static String on(String name) {
        String advice = switch (name.toLowerCase(Locale.ROOT)) {
            case "ln" -> "the natural logarithm is log";
            case "transpose", "ctranspose" -> "a transpose is written A'";
            case "end", "endfor" ->
                "it has a meaning only within an index, and a loop needs none: c: x(i) >= 0 for i in 1:n";
            case "for" ->
                "a loop follows its constraint, as in c: x(i) >= 0 for i in 1:n, or stands in a sum, as in sum(x(i) for i in 1:n); there is no for ... end";
            case "if", "while", "function" -> "a model has only declarations, an objective and constraints";
            case "load", "csvread", "dlmread", "readmatrix", "importdata", "xlsread", "mmread" ->
                "a model never opens a file: declare param A with no value, and give --data FILE.mat or --data A=FILE.csv";
            case "save" -> "give --output FILE.mat to save the variables";
            case "sdpvar", "variable", "variables" ->
                "declare a variable with var x(n), var X(m, n) or var P(n, n) symmetric";
            case "binvar", "intvar" -> "variables are continuous, and are declared with var";
            case "optimize", "solvesdp", "sdpsettings", "cvx_begin", "cvx_end" ->
                "a model needs no call to the solver: write minimize EXPR, and then one constraint on each line";

            case "logm" -> "there is no matrix logarithm; for a constant, " + ELSEWHERE;
            case "chol" ->
                "there is no Cholesky factor; a constant has the symmetric factor sqrtm(X), and for variables declare S and require S'*S == X";
            case "log_det" -> "it is written logdet";
            case "sum_square" -> "it is written sumsq";
            case "quad_form" -> "write x'*Q*x";
            case "dot" -> "write x'*y";
            case "square" -> "write x.^2";
            case "vec" -> "write X(:)";
            case "repmat" -> "write kron(ones(m, n), A)";
            case "mean" -> "write sum(x)/numel(x)";
            case "log2" -> "write log(x)/log(2)";
            case "log1p" -> "write log(1 + x)";
            case "expm1" -> "write exp(x) - 1";
            case "pinv" -> "A\\b solves by least squares";
            case "sign",
                    "sinc",
                    "sind",
                    "cosd",
                    "tand",
                    "cot",
                    "asinh",
                    "acosh",
                    "atanh",
                    "atan2",
                    "eigs",
                    "svd",
                    "rank",
                    "cond",
                    "tril",
                    "triu",
                    "cumsum",
                    "dlyap",
                    "care",
                    "dare",
                    "rand",
                    "randn",
                    "round",
                    "floor",
                    "ceil",
                    "real",
                    "imag" -> "the language has no such function; for a constant, " + ELSEWHERE;
            default -> "";
        };
        return advice.isEmpty() ? "" : "; " + advice;
    }

    /** Returns why a strict comparison is refused, and what to write. */
    public static String onStrict(Comparison comparison, boolean squareMatrices) {
        String entrywise = comparison.negated ? ">=" : "<=";
        String semidefinite = comparison.negated ? ">>" : "<<";
        if (!squareMatrices) {
            return "there is no strict inequality; write " + entrywise
                    + ", with a margin if equality must be ruled out";
        }
        return "there is no strict inequality; write " + semidefinite
                + " for the semidefinite order. If scaling P changes nothing,"
                + " as in a Lyapunov inequality, normalise it: write P >> I for P > 0, and A'*P + P*A << -I for A'*P + P*A < 0."
                + " Only where the scale matters, keep a margin, such as 1e-6*I. To compare entries, write ."
                + entrywise;
    }
}
