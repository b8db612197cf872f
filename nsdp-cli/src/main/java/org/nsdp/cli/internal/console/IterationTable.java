package org.nsdp.cli.internal.console;

import java.io.IOException;
import java.util.List;
import org.nsdp.api.Iteration;
import org.nsdp.api.IterationListener;
import org.nsdp.api.internal.Text;
import org.nsdp.api.internal.TextTable;

/** Prints each iterate as it comes. A barrier step has no ρ, and says so in that column. Of a plug-in's step, neither ρ nor α is known. */
public final class IterationTable implements IterationListener {
    private static final int ROWS_PER_HEADING = 40;
    private static final int[] WIDTHS = {5, 16, 9, 9, 9, 9, 8};

    private final Terminal terminal;

    public IterationTable(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Action onIteration(Iteration iteration) {
        String heading = iteration.index() % ROWS_PER_HEADING == 0
                ? "\n" + row("iter", "objective", "violation", "residual", "rho", "step", "alpha")
                : "";
        try {
            terminal.print(heading
                    + row(
                            Integer.toString(iteration.index()),
                            Text.number(iteration.objective(), 10),
                            brief(iteration.violation()),
                            brief(iteration.residual()),
                            iteration.isBarrierStep() ? "barrier" : brief(iteration.rho()),
                            brief(iteration.step()),
                            iteration.stepLength() == 0 || (Double.isNaN(iteration.rho()) && !iteration.isBarrierStep())
                                    ? "-"
                                    : brief(iteration.stepLength())));
            return Action.CONTINUE;
        } catch (IOException readerIsGone) {
            return Action.CANCEL;
        }
    }

    private static String brief(double value) {
        return Double.isNaN(value) ? "-" : Text.number(value, 3);
    }

    private static String row(String... cells) {
        return new TextTable("r".repeat(cells.length)).line("", WIDTHS, List.of(cells));
    }
}
