package org.nsdp.core.internal.diagnosis.trials;

import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import org.nsdp.api.Constraint;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.api.internal.Domain;
import org.nsdp.api.internal.Selective;
import org.nsdp.core.internal.diagnosis.parts.Members;
import org.nsdp.core.internal.restated.NoObjective;
import org.nsdp.linalg.internal.Vectors;

/** A problem's constraints and bounds in the user's units, some of them changed as a user would. It has no objective. */
public final class Amended extends NoObjective implements Selective, Domain {
    private final Evaluator whole;

    private final double[] shifts;

    private Amended(Evaluator whole, BitSet constraints, double[] shifts) {
        super(whole instanceof Selective selective ? selective.only(constraints) : whole);
        this.whole = whole;
        this.shifts = shifts;
    }

    /** Returns the problem with nothing changed. */
    public static Problem constraintsOf(Members members) {
        return of(members, Map.of());
    }

    /** Returns the problem in which each of some members' standard forms may reach a value. None of them is hard. */
    public static Problem of(Members members, Map<Integer, Double> reached) {
        Problem problem = members.problem;
        double[] lower = problem.lower();
        double[] upper = problem.upper();
        double[] shifts = new double[problem.cones().rows()];
        reached.forEach((member, value) -> {
            if (members.isBound(member)) {
                (members.side(member) > 0 ? upper : lower)[members.variable(member)] += members.change(member, value);
                return;
            }
            for (int i = 0; i < members.order(member); i++) {
                shifts[members.row(member, members.diagonal(member, i))] = value;
            }
        });
        ProblemDeclaration declaration = Problem.declare()
                .bounds(lower, upper)
                .objectiveDegree(Problem.Degree.CONSTANT)
                .hasHessian(problem.hasHessian());
        problem.variables().forEach(declaration::variable);
        problem.constraints().forEach(constraint -> declaration.constraint(softened(constraint)));
        BitSet all = new BitSet();
        all.set(0, problem.constraints().size());
        return declaration.build(amended -> new Amended(problem.newEvaluator(), all, shifts));
    }

    /** Hard constraints may contradict each other here, and a changed bound may take away a convexity. */
    private static Constraint softened(Constraint original) {
        if (original.isHelper() || (!original.isHard() && original.isConvex() == original.isConvexWithoutBounds())) {
            return original;
        }
        Constraint plain = switch (original.kind()) {
            case EQUALITY -> Constraint.equality(original.name(), original.rows(), original.columns());
            case INEQUALITY -> Constraint.inequality(original.name(), original.rows(), original.columns());
            case MATRIX -> Constraint.matrix(original.name(), original.rows());
        };
        if (original.writtenRows() != original.rows() || original.writtenColumns() != original.columns()) {
            plain = plain.asSmoothForm(original.writtenRows(), original.writtenColumns());
        }
        return original.isAffine() ? plain.asAffine() : plain;
    }

    @Override
    public Evaluator only(BitSet constraints) {
        return new Amended(whole, constraints, shifts);
    }

    @Override
    public Optional<Problem> conditions(double[] x) {
        return whole instanceof Domain domain ? domain.conditions(x) : Optional.empty();
    }

    @Override
    public Optional<String> fault(double[] x) {
        return whole instanceof Domain domain ? domain.fault(x) : Optional.empty();
    }

    @Override
    public double[] constraints(double[] x) {
        return Vectors.plus(super.constraints(x), -1, shifts);
    }
}
