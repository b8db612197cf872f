package org.nsdp.cli.internal.console;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.Consumer;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.internal.Text;

/** Prints a line after the first solve of a diagnosis, and then from time to time. */
public final class DiagnosisProgress implements Consumer<Diagnosis> {
    private static final double LEAST_PAUSE_SECONDS = 1;
    /** Lines come ever more rarely, so that a long diagnosis does not scroll its start away. */
    private static final double GROWTH = 1.1;

    private final Terminal terminal;
    private double next = LEAST_PAUSE_SECONDS;
    private boolean begun;

    public DiagnosisProgress(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void accept(Diagnosis soFar) {
        if (soFar.seconds() < next && (begun || soFar.solves() == 0)) {
            return;
        }
        begun = true;
        next = Math.max(soFar.seconds() + LEAST_PAUSE_SECONDS, GROWTH * soFar.seconds());
        try {
            terminal.print("  after " + Text.number(soFar.seconds(), 3) + " s: " + Text.count(soFar.solves(), "solve")
                    + ", " + Text.count(soFar.conflicts().size(), "conflict") + " so far\n");
        } catch (IOException readerIsGone) {
            throw new UncheckedIOException(readerIsGone);
        }
    }
}
