package org.nsdp.core.internal.strategy;

import org.jspecify.annotations.Nullable;
import org.nsdp.core.internal.method.Descent;
import org.nsdp.core.internal.method.Ending;
import org.nsdp.core.internal.method.NamedMethod;
import org.nsdp.core.internal.problem.Point;
import org.nsdp.core.internal.state.Outcome;
import org.nsdp.core.internal.state.Run;

/** What the {@link Strategy} does next. */
sealed interface State {
    /**
     * A method descends from a start.
     *
     * @param fallback the ending that stands if this descent only tries to finish another, and fails
     */
    record Descend(
            NamedMethod method, Descent descent, @Nullable Ending fallback) implements State {
        Descend(NamedMethod method, Descent descent) {
            this(method, descent, null);
        }
    }

    /** The search looks for a strictly feasible start. */
    record FindInterior(Run run, NamedMethod method, Point start, boolean nearby) implements State {}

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
