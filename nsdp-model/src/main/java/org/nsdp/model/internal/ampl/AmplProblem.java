package org.nsdp.model.internal.ampl;

import java.util.List;
import org.nsdp.api.Problem;
import org.nsdp.model.internal.arrays.IntList;

/**
 * A problem from an .nl file, and how its constraints come from the file's rows.
 *
 * @param rowOf for each constraint, its row; a range gives two, and a row with no bound none
 * @param crossed the variables whose bounds contradict each other; two constraints for each follow those of the rows
 * @param options those of the header, which a solution gives back
 * @param tolerance the number that follows them, or ""
 * @param wantsSuffixes whether the header asks for the result code and suffixes
 */
public record AmplProblem(
        Problem problem,
        int rows,
        IntList rowOf,
        IntList crossed,
        List<String> options,
        String tolerance,
        boolean wantsSuffixes) {}
