package org.nsdp.core.internal.strategy;

import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.method.NamedMethod;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;

/** What the {@link Strategy} does next. */
sealed interface State {
    /** A method descends from a start. */
    record Descend(NamedMethod method, Descent descent) implements State {}

    /** Barrier steps look for a strictly feasible point, and follow the central path from there. */
    record FollowPath(Run run, Point start, boolean nearby) implements State {}

    /** A path has ended near a minimum, and a few SQP steps may reach a verdict. */
    record Finish(Run run, Ending path) implements State {}

    /** A descent has ended infeasible, perhaps with a local verdict, and the search looks for less violation. */
    record Restore(Run run, NamedMethod method, Outcome stuck) implements State {}

    /** The search has failed, so the user's own violation is minimised. */
    record MinimiseViolation(Outcome stuck) implements State {}

    /** A descent has ended at a feasible stationary point, which may be no minimum. */
    record Probe(Run run, Outcome minimum, Ending.Bend bend) implements State {}

    /** A descent has run away. */
    record Diverged(Point last) implements State {}

    /** The outcome stands. Without a verdict, its point is the last iterate. */
    record Done(Run run, Outcome outcome) implements State {}
}
