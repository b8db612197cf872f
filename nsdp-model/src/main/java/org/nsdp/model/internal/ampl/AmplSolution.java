package org.nsdp.model.internal.ampl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Result;
import org.nsdp.api.Warning;
import org.nsdp.model.internal.text.Source;

/** Writes the text form of a .sol file, which every reader of the binary form takes too. */
public final class AmplSolution {
    private AmplSolution() {}

    /** Returns the file for a result. */
    public static String text(AmplProblem read, Result result, String message) {
        if (result.problem() != read.problem()) {
            throw new InvalidInputException("the result is not one of this file's problem");
        }
        List<Object> lines = new ArrayList<>();
        // An empty line ends the message, and some readers take the word Options for its end.
        message.lines()
                .map(Source::label)
                .filter(line -> !line.isEmpty())
                .forEach(line -> lines.add(line.replace("Options", "options")));
        lines.add("");
        double[] x = result.x();
        double[] duals = duals(read, result);
        if (!read.options().isEmpty()) {
            boolean tolerance = !read.tolerance().isEmpty();
            lines.addAll(List.of("Options", read.options().size() + (tolerance ? 2 : 0)));
            lines.addAll(read.options());
            lines.addAll(List.of(duals.length, duals.length, x.length, x.length));
            lines.addAll(tolerance ? List.of(read.tolerance()) : List.of());
        }
        Arrays.stream(duals).forEach(lines::add);
        Arrays.stream(x).forEach(lines::add);
        lines.add("objno 0 " + code(result));
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(line).append('\n'));
        return text.toString();
    }

    /** With L = f + y·(body − side) the minimum falls by y for each unit of the side. For ≥, and for a maximum, it rises. */
    private static double[] duals(AmplProblem read, Result result) {
        double[] duals = new double[read.rows()];
        for (int k = 0; k < result.constraints().size(); k++) {
            ConstraintResult each = result.constraints().get(k);
            double multiplier = each.multiplier().getNumElements() == 0
                    ? 0
                    : each.multiplier().get(0);
            boolean rises = each.constraint().isNegated() != read.problem().maximizes();
            duals[read.rowOf().get(k)] += !Double.isFinite(multiplier) ? 0 : rises ? multiplier : -multiplier;
        }
        return duals;
    }

    /** The hundreds are AMPL's: solved, solved but in doubt, infeasible, unbounded, at a limit, failed. */
    private static int code(Result result) {
        return switch (result.status()) {
            case OPTIMAL ->
                result.warnings().stream().anyMatch(warning -> warning.code().equals(Warning.ILL_POSED)) ? 100 : 0;
            case LEAST_VIOLATION -> result.infeasibility() == Infeasibility.PROVEN ? 200 : 201;
            case UNBOUNDED -> result.infeasibility() == Infeasibility.NONE ? 300 : 202;
            case ITERATION_LIMIT -> 400;
            case TIME_LIMIT -> 401;
            case CANCELLED -> 402;
            case STALLED -> 500;
            case EVALUATION_ERROR -> 501;
        };
    }
}
