package org.nsdp.model;

import java.nio.file.Path;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.ampl.AmplNames;
import org.nsdp.model.internal.ampl.AmplProblem;
import org.nsdp.model.internal.ampl.AmplReader;
import org.nsdp.model.internal.ampl.AmplSolution;
import org.nsdp.model.internal.data.Inputs;

/** A problem from an AMPL {@code .nl} file, with what it takes to answer the program that wrote it. */
public final class AmplFile {
    private final AmplProblem read;

    private AmplFile(AmplProblem read) {
        this.read = read;
    }

    /**
     * Reads the text or the binary form, with the names in the {@code .row} and {@code .col} files beside it.
     *
     * @throws InvalidInputException as {@link ProblemFiles} does
     */
    public static AmplFile read(Path file, ReadOptions options) {
        byte[] bytes = TextFiles.readBytes(file);
        Inputs inputs = options.open();
        return ProblemFiles.guarded(file + ": ", () -> {
            inputs.requireNone();
            return new AmplFile(AmplReader.read(file.toString(), bytes, AmplNames.beside(file), options.relaxIntegers));
        });
    }

    /** Returns the problem. */
    public Problem problem() {
        return read.problem();
    }

    /**
     * Returns the text of the {@code .sol} file for a result of this problem: a message, the dual of each constraint as
     * the objective's rate of change with its right side, x, the result code, and the suffix {@code rc}, which is that rate for the bounds.
     *
     * @throws InvalidInputException if the result is of another problem
     */
    public String solution(Result result, String message) {
        return AmplSolution.text(read, result, message, true);
    }

    /**
     * Returns as much of {@link #solution} as the file's header asks for. Under CasADi's the text ends with x, since CasADi
     * takes the last lines for it.
     */
    public String requestedSolution(Result result, String message) {
        return AmplSolution.text(read, result, message, false);
    }
}
