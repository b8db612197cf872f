package org.nsdp.core.internal.subproblem;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;
import org.nsdp.core.internal.problem.Effort;
import org.nsdp.core.internal.problem.Functions;
import org.nsdp.core.internal.problem.Violation;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolver;

/** Solves the subproblems of one run. Each use has its own subsolver, whose workspace and warm start then fit. */
public final class Subproblems {
    private enum Use {
        FEASIBILITY,
        ELASTIC,
        EXACT
    }

    private final Functions functions;
    private final Violation violation;
    private final Supplier<QsdpSolver> newSolver;
    private final QsdpControl control;
    private final Effort effort;
    private final Map<Use, QsdpSolver> solvers = new EnumMap<>(Use.class);

    public Subproblems(Functions functions, Supplier<QsdpSolver> newSolver, QsdpControl control, Effort effort) {
        this(functions, functions.violation(), newSolver, control, effort);
    }

    private Subproblems(
            Functions functions,
            Violation violation,
            Supplier<QsdpSolver> newSolver,
            QsdpControl control,
            Effort effort) {
        this.violation = violation;
        this.functions = functions;
        this.newSolver = newSolver;
        this.control = control;
        this.effort = effort;
    }

    /** Returns the subproblems in which another measure says which constraints are hard. */
    public Subproblems under(Violation other) {
        return new Subproblems(functions, other, newSolver, control, effort);
    }

    /** The first phase, (3.2): minimises weight·l_v(d) + ½d'Bd. */
    public Direction feasibility(LocalModel model, double weight, double tolerance) {
        LocalModel flat = model.withGradient(new double[model.gradient().length]);
        return solve(Use.FEASIBILITY, withSlacks(flat, weight), tolerance);
    }

    /** Minimises g'd + ½d'Bd + weight·l_v(d). */
    public Direction elastic(LocalModel model, double weight, double tolerance) {
        return solve(Use.ELASTIC, withSlacks(model, weight), tolerance);
    }

    /** The second phase, (3.3): minimises g'd + ½d'Bd subject to the model's constraints, none of which gives way. */
    public Direction exact(LocalModel model, double tolerance) {
        Slacks none = Slacks.none(violation, model.constants());
        return solve(Use.EXACT, new StandardForm(functions, model, none, 1), tolerance);
    }

    private StandardForm withSlacks(LocalModel model, double weight) {
        return new StandardForm(functions, model, Slacks.of(violation, model.constants()), weight);
    }

    private Direction solve(Use use, StandardForm form, double tolerance) {
        effort.countSubproblem();
        try {
            return form.read(solverFor(use).solve(form.qsdp(), control.withTolerance(tolerance)));
        } catch (OutOfMemoryError exhausted) {
            if (solvers.size() <= 1) {
                throw exhausted;
            }
            // A subsolver's estimate knows nothing of the others' workspaces, which only save time.
            solvers.clear();
            return form.read(solverFor(use).solve(form.qsdp(), control.withTolerance(tolerance)));
        }
    }

    private QsdpSolver solverFor(Use use) {
        return solvers.computeIfAbsent(use, unused -> newSolver.get());
    }
}
