package org.nsdp.core.internal.paper;

import org.nsdp.core.internal.method.Method;
import org.nsdp.core.internal.method.Outcome;
import org.nsdp.core.internal.method.Run;
import org.nsdp.core.internal.method.SqpLoop;
import org.nsdp.core.internal.problem.Multipliers;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.termination.global.Certificates;

/** The printed algorithm. */
public final class PaperMethod implements Method {
    @Override
    public Outcome solve(Run run, Point start, Multipliers multipliers) {
        return Certificates.checked(
                run, new SqpLoop(run, new FixedShiftSteps(run, multipliers), new ShortStepStop(run)).from(start));
    }
}
