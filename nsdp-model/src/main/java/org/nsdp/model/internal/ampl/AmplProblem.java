package org.nsdp.model.internal.ampl;

import java.util.List;
import org.nsdp.api.Problem;
import org.nsdp.model.internal.arrays.IntList;

/**
 * A problem from an .nl file, and how its constraints come from the file's rows.
 *
 * @param rowOf for each constraint, its row; a range gives two, and a row with no bound none
 * @param options those of the header, which a solution gives back
 * @param tolerance the number that follows them, or ""
 */
public record AmplProblem(Problem problem, int rows, IntList rowOf, List<String> options, String tolerance) {}
