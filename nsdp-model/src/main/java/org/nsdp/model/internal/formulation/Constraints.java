package org.nsdp.model.internal.formulation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.model.internal.convexity.Convexity;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Rows;

/** Named constraints, and their rows in the constraint vector. */
final class Constraints {
    // The constraint, its name, its rows and their copies in the problem.
    private static final int BYTES_PER_CONSTRAINT = 250;
    private static final int BYTES_PER_STORED_ROW = 80;

    private final Map<String, Constraint> byName = new LinkedHashMap<>();
    private final Rows equalities = new Rows();
    private final Rows inequalities = new Rows();
    private final Rows blocks = new Rows();
    private double bytes;

    boolean has(String name) {
        return byName.containsKey(name);
    }

    int count() {
        return byName.size();
    }

    void add(Constraint constraint, Condition condition) {
        if (condition.excess.size() > Matrix.MOST_ENTRIES) {
            throw new InvalidInputException("a " + condition.excess.shape() + " constraint is past the limit of "
                    + Matrix.MOST_ENTRIES + " entries");
        }
        bytes += BYTES_PER_CONSTRAINT + (double) BYTES_PER_STORED_ROW * condition.excess.stored();
        ProblemTooLargeException.requireMemory("a model with this many constraints", bytes);
        condition.appendTo(
                switch (constraint.kind()) {
                    case EQUALITY -> equalities;
                    case INEQUALITY -> inequalities;
                    case MATRIX -> blocks;
                });
        byName.put(constraint.name(), constraint);
    }

    /** Returns these constraints followed by others. */
    Constraints followedBy(Constraints others) {
        Constraints both = new Constraints();
        for (Constraints part : List.of(this, others)) {
            both.byName.putAll(part.byName);
            both.equalities.append(part.equalities);
            both.inequalities.append(part.inequalities);
            both.blocks.append(part.blocks);
        }
        return both;
    }

    Rows vector() {
        Rows all = new Rows();
        all.append(equalities);
        all.append(inequalities);
        all.append(blocks);
        return all;
    }

    void declare(ProblemDeclaration declaration, Convexity convexity) {
        int nextInequality = equalities.length();
        int nextBlock = nextInequality + inequalities.length();
        for (Constraint constraint : byName.values()) {
            boolean block = constraint.kind() == Constraint.Kind.MATRIX;
            declaration.constraint(convexity.marked(constraint, block ? nextBlock : nextInequality));
            nextBlock += block ? constraint.size() : 0;
            nextInequality += constraint.kind() == Constraint.Kind.INEQUALITY ? constraint.size() : 0;
        }
    }
}
