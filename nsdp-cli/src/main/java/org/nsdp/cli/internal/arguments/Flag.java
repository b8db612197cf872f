package org.nsdp.cli.internal.arguments;

import java.util.Locale;
import org.nsdp.core.ProviderInfo;

/** The options of all commands. */
public enum Flag {
    PRESET("default|paper", "A named set of components and parameters. The other options override it."),
    METHOD("NAME", "The method: sqp, barrier or a plug-in's. Default: auto, which chooses by the problem."),
    QSDP("NAME", "The subsolver."),
    HESSIAN("NAME", "The Hessian strategy."),
    MERIT("NAME", "The merit function."),
    LINE_SEARCH("NAME", "The line search."),
    PENALTY("NAME", "The penalty rule."),
    OPTION("KEY=VALUE", "A parameter of the solver, a method or a component; 'nsdp plugins' lists them. Repeatable."),
    PLUGIN("JAR", "Load components from a jar. Repeatable."),
    VIOLATION("max|sum", "The measure of violation. Default: max."),
    TOLERANCE("NUMBER", "The tolerance on the violation and the residuals. Default: 1e-6."),
    MAX_ITERATIONS("N", "The most iterations for each start. Default: 1000."),
    TIME_LIMIT("SECONDS", "The most wall time for each file."),
    STARTS("N", "Try N starts, the file's own first, and return the best."),
    SEED("S", "The seed of the random starts. Default: 0."),
    THREADS("T", "The most threads. The result does not depend on it. Default: one a processor."),
    SET("NAME=VALUE", "Override a param of the model. Repeatable."),
    DATA(
            "FILE.mat|NAME=FILE",
            "Give params their values: all that a MAT or .npz file or FILE.mat:STRUCT has, or one from a CSV, .npy or Matrix Market file. Repeatable."),
    RELAX_INTEGERS("", "Take the integer variables of an AMPL or SDPA file as continuous."),
    WARM_START("RESULT.json", "Start from an earlier result, multipliers included."),
    JSON("", "Print one JSON object a line, and nothing else."),
    HISTORY("", "With --json, include every iteration."),
    QUIET("", "Leave out the table of iterations, or of progress."),
    CSV("", "Print comma-separated values."),
    PER_FILE("", "Print a row for each file and combination, in place of totals."),
    REPEAT("N", "Solve N times and keep the least time. Default: 1."),
    REPORT("FILE.html", "Write one self-contained page."),
    OUTPUT("FILE.mat", "Write the variables, the objective and the status as a MAT file."),
    STACK_TRACE("", "Print the stack trace of an error, to debug a plug-in.");

    /** What the value is called in the help; empty for a switch. */
    public final String label;

    public final String description;

    Flag(String label, String description) {
        this.label = label;
        this.description = description;
    }

    /** Returns the option that chooses a component. */
    public static Flag choosing(ProviderInfo component) {
        return valueOf(component.role().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    /** Returns the option as the user types it. */
    @Override
    public String toString() {
        return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
