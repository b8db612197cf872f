package org.nsdp.model.internal.ampl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.Warning;
import org.nsdp.model.internal.text.Source;

/** Writes the text form of a .sol file, which every reader of the binary form takes too. */
public final class AmplSolution {
    private static final int PROVEN_INFEASIBLE = 200;
    /** The kind of a suffix with a real number for each variable. */
    private static final int REAL_OF_VARIABLES = 4;

    private AmplSolution() {}

    /** Returns the file for a result. Unless it is to be whole, it ends with x where the header asks for no more. */
    public static String text(AmplProblem read, Result result, String message, boolean whole) {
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
        double[] rates = rates(result);
        double[] duals = new double[read.rows()];
        for (int k = 0; k < Math.min(rates.length, read.rowOf().size()); k++) {
            duals[read.rowOf().get(k)] += rates[k];
        }
        if (!read.options().isEmpty()) {
            boolean tolerance = !read.tolerance().isEmpty();
            lines.addAll(List.of("Options", read.options().size() + (tolerance ? 2 : 0)));
            lines.addAll(read.options());
            lines.addAll(List.of(duals.length, duals.length, x.length, x.length));
            lines.addAll(tolerance ? List.of(read.tolerance()) : List.of());
        }
        Arrays.stream(duals).forEach(lines::add);
        Arrays.stream(x).forEach(lines::add);
        if (whole || read.wantsSuffixes()) {
            // Bounds that contradict each other are a proof, whatever else the run met.
            boolean contradicts = read.crossed().size() > 0 && result.status() != Status.OPTIMAL;
            lines.add("objno 0 " + (contradicts ? PROVEN_INFEASIBLE : code(result)));
            addSuffix(lines, "rc", reducedCosts(read, result, rates));
        }
        StringBuilder text = new StringBuilder();
        lines.forEach(line -> text.append(line).append('\n'));
        return text.toString();
    }

    /** With L = f + y·(body − side) the minimum falls by y for each unit of the side. For ≥, and for a maximum, it rises. */
    private static double[] rates(Result result) {
        double[] rates = new double[result.constraints().size()];
        for (int k = 0; k < rates.length; k++) {
            ConstraintResult each = result.constraints().get(k);
            double multiplier = each.multiplier().getNumElements() == 0
                    ? 0
                    : each.multiplier().get(0);
            rates[k] = rate(
                    multiplier,
                    each.constraint().isNegated() != result.problem().maximizes());
        }
        return rates;
    }

    private static double rate(double multiplier, boolean rises) {
        return !Double.isFinite(multiplier) || multiplier == 0 ? 0 : rises ? multiplier : -multiplier;
    }

    /** Returns the rate at which the objective changes with the active bound of each variable. */
    private static double[] reducedCosts(AmplProblem read, Result result, double[] rates) {
        double[] costs = Arrays.stream(result.boundMultipliers())
                .map(multiplier -> rate(multiplier, read.problem().maximizes()))
                .toArray();
        for (int k = 0; k < 2 * read.crossed().size() && read.rowOf().size() + k < rates.length; k++) {
            costs[read.crossed().get(k / 2)] += rates[read.rowOf().size() + k];
        }
        return costs;
    }

    /** The head has the kind, the count, the length of the name as a C string, and the size of a table, of which there is none. */
    private static void addSuffix(List<Object> lines, String name, double[] values) {
        lines.add("suffix " + REAL_OF_VARIABLES + " " + values.length + " " + (name.length() + 1) + " 0 0");
        lines.add(name);
        for (int k = 0; k < values.length; k++) {
            lines.add(k + " " + values[k]);
        }
    }

    /** The hundreds are AMPL's: solved, solved but in doubt, infeasible, unbounded, at a limit, failed. */
    private static int code(Result result) {
        return switch (result.status()) {
            case OPTIMAL ->
                result.warnings().stream().anyMatch(warning -> warning.code().equals(Warning.ILL_POSED)) ? 100 : 0;
            case LEAST_VIOLATION -> result.infeasibility() == Infeasibility.PROVEN ? PROVEN_INFEASIBLE : 201;
            case UNBOUNDED -> result.infeasibility() == Infeasibility.NONE ? 300 : 202;
            case ITERATION_LIMIT -> 400;
            case TIME_LIMIT -> 401;
            case CANCELLED -> 402;
            case STALLED -> 500;
            case EVALUATION_ERROR -> 501;
        };
    }
}
