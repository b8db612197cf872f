package org.nsdp.qsdp.ipm.internal.cones;

import org.nsdp.qsdp.ipm.internal.problem.Point;

/**
 * A part of the product cone, with its scaling at the current iterate and its share of the current direction. Every
 * method reads and writes only the cone's own rows of a vector.
 */
public interface Cone {
    /** Sets y = μ s⁻¹ and the scaling, and returns false if s is not interior. */
    boolean start(Point point, double mu);

    /** Returns s'y. */
    double complementarity(Point point);

    /** Sets {@code weighted} to H⁻¹v. */
    void weigh(double[] v, double[] weighted);

    /** Sets dy = −shrink · y − H⁻¹ds, plus the target of {@link #aim} if {@code corrected} holds. */
    void recover(Point point, Point direction, double shrink, boolean corrected);

    /** Subtracts from dy H⁻¹ times the change of ds that a move of dx causes. The caller changes dx and ds. */
    void adjust(double[] move, double[] slackChange, Point direction);

    /** Keeps the current direction's product ds ∘ dy for {@link #aim}, and returns its trace. */
    double keepSecondOrder(Point direction);

    /** Sets {@code target} to the change of y that adds {@code centre · I − weight · ds ∘ dy} to s ∘ y. */
    void aim(Point point, double centre, double weight, double[] target);

    /** Shortens each step that would pass the boundary so that it ends there; roughly, if allowed. */
    void shorten(Point point, Point direction, Steps steps, boolean rough);

    /** Returns whether a step is interior. A cone whose {@link #shorten} is an estimate must check. */
    default boolean admits(Point point, Point direction, Steps steps) {
        return true;
    }

    /** Takes the step last admitted and renews the scaling. Returns false if rounding has left the cone. */
    boolean advance(Point point, Point direction, Steps steps);
}
