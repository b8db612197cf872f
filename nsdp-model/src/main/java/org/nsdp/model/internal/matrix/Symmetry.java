package org.nsdp.model.internal.matrix;

import java.util.function.Consumer;
import org.nsdp.model.internal.tape.SymmetryCheck;
import org.nsdp.model.internal.tape.Tape;

/** Hands square matrices to the {@link SymmetryCheck} of their tape. */
public final class Symmetry {
    private Symmetry() {}

    /** Refuses a matrix that is not symmetric: a constant at once, and any other when the tape's matrices are verified. */
    public static void require(Matrix a, String subject) {
        check(a, check -> check.require(subject, view(a)));
    }

    /** Runs an action if a matrix is symmetric: for a constant at once, and else when the tape's matrices are verified. */
    public static void whenSymmetric(Matrix a, Runnable action) {
        check(a, check -> check.ask(view(a), action));
    }

    /** Returns whether a square constant is symmetric to rounding. */
    public static boolean holds(Matrix constant) {
        boolean[] symmetric = {false};
        whenSymmetric(constant, () -> symmetric[0] = true);
        return symmetric[0];
    }

    private static void check(Matrix a, Consumer<SymmetryCheck> request) {
        Tape owner = a.requireFinite().tape();
        SymmetryCheck check = (owner == null ? new Tape() : owner).symmetry();
        request.accept(check);
        if (owner == null) {
            check.verify(new double[0]);
        }
    }

    private static SymmetryCheck.Square view(Matrix a) {
        return new SymmetryCheck.Square(a.stored(), a::rowOf, a::columnOf, a::get);
    }
}
