package org.nsdp.core.internal.diagnosis;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.ViolationMeasure;

/** The two questions that a diagnosis asks of a set of members: can they hold, and how far must one give way. */
final class Trials {
    /** How often a question is put, each time in the units of the point that the last solve reached. */
    private static final int ROUNDS = 3;
    /** A relative violation below this is looked at through a lens, which enlarges it to {@link #MAGNIFIED}. */
    private static final double FAINT = 1e-3;

    private static final double MAGNIFIED = 0.1;
    /** A stronger lens would enlarge rounding to the tolerance. */
    private static final double LEAST_ZOOM = 1e-8;
    /** A point counts as satisfying the others if it does within this many tolerances, since units move with the point. */
    private static final double LEEWAY = 10;

    final Members members;
    final Incidence incidence;
    final Solves solves;

    private final Evaluator evaluator;

    Trials(Members members, Solves solves) {
        this.members = members;
        this.solves = solves;
        incidence = new Incidence(members);
        evaluator = members.problem.newEvaluator();
    }

    /**
     * Returns a set of members at the nearest point within its bounds.
     *
     * @throws EvaluationException if one of them has no finite value or derivative there
     */
    Units at(int[] set, BitSet keepsSign, int extra, double[] from) {
        Part known = new Part(members, incidence, set, keepsSign, extra);
        double[] x = known.clipped(from);
        Evaluator narrowed = known.narrowed(evaluator);
        double[] values = known.rowsOf(narrowed.constraints(x));
        DMatrixSparseCSC whole = narrowed.jacobian(x);
        incidence.learn(whole);
        if (!known.isWhole()) {
            return at(set, keepsSign, extra, x);
        }
        DMatrixSparseCSC jacobian = known.rowsOf(whole);
        known.requireFinite(values, jacobian);
        return new Units(known, x, values, jacobian);
    }

    /** Tests a set from a point and, unless that settles it, from the user's start, which may avoid the point's valley. */
    Finding test(int[] set, BitSet keepsSign, double[] from, double[] start, ViolationMeasure measure) {
        Finding near = test(set, keepsSign, from, measure);
        if (!near.isDoubtful() || Arrays.equals(from, start)) {
            return near;
        }
        Finding afresh = test(set, keepsSign, start, measure);
        return !afresh.isDoubtful() || near instanceof Finding.Undecided ? afresh : near;
    }

    /** Tells whether a set of members can hold. */
    Finding test(int[] set, BitSet keepsSign, double[] from, ViolationMeasure measure) {
        try {
            Units at = at(set, keepsSign, -1, from);
            if (at.holds(solves.tolerance())) {
                return new Finding.Feasible(at);
            }
            Optional<Finding> linear = LinearConflict.of(at, solves.tolerance());
            return linear.isPresent() ? linear.get() : solved(at, keepsSign, measure);
        } catch (EvaluationException undefined) {
            return new Finding.Undecided(String.valueOf(undefined.getMessage()));
        }
    }

    private Finding solved(Units start, BitSet keepsSign, ViolationMeasure preferred) {
        double tolerance = solves.tolerance();
        Units at = start;
        ViolationMeasure measure = preferred;
        String reason = "";
        boolean nearlyHolds = false;
        Finding unproven = null;
        for (int round = 0; round < ROUNDS && !solves.stopped(); round++) {
            double zoom = round == 0 ? 1 : zoom(at.worstBesides(Restatement.NONE));
            Restatement stated = new Restatement(at, zoom, Restatement.NONE, measure == ViolationMeasure.MAX);
            Result result = solves.solve(stated.problem, measure);
            Part solved = at.part;
            at = at(solved.set, keepsSign, -1, stated.point(result.x()));
            if (at.holds(tolerance)) {
                return new Finding.Feasible(at);
            }
            if (result.infeasibility() != Infeasibility.NONE && solved.isWhole()) {
                Weights weights = new Weights(at, stated.multipliers(result), stated.boundMultipliers(result));
                unproven = new Finding.Infeasible(at, result.infeasibility(), weights);
                // A convex conflict has a certificate, which the other measure may show.
                if (!unproven.isDoubtful() || !solved.isConvex()) {
                    return unproven;
                }
            }
            nearlyHolds = result.violation() <= tolerance && result.infeasibility() == Infeasibility.NONE;
            if (!nearlyHolds) {
                measure = measure == ViolationMeasure.MAX ? ViolationMeasure.SUM : ViolationMeasure.MAX;
            }
            reason =
                    "a solve ended as " + result.status() + (result.message().isEmpty() ? "" : ": " + result.message());
        }
        if (unproven != null) {
            return unproven;
        }
        // Where all terms vanish together, as in x² ≤ 0, no point holds relative to them.
        return nearlyHolds && !solves.stopped() && at.holdsAsWritten(tolerance)
                ? new Finding.Feasible(at)
                : new Finding.Undecided(solves.stopped() ? solves.stop() : reason);
    }

    private static double zoom(double violation) {
        return violation < FAINT ? Math.scalb(1.0, Math.getExponent(Math.max(LEAST_ZOOM, violation / MAGNIFIED))) : 1;
    }

    /**
     * Returns the point at which one member of a conflict is least violated while the others hold, if one is found.
     * Where no solve converges, it is the best that they reached.
     */
    Optional<Units> relax(Finding.Infeasible conflict, int member, BitSet keepsSign, double[] from) {
        double zoom = zoom(conflict.at().worstBesides(Restatement.NONE));
        return relax(conflict.at().part.set, member, keepsSign, from, zoom, !conflict.isDoubtful());
    }

    /** The same for a set that holds a conflict, and keeps no signs but those of its own bounds. */
    Optional<Units> relax(int[] set, int member, double[] from) {
        return relax(set, member, new BitSet(), from, 1, true);
    }

    private Optional<Units> relax(int[] all, int member, BitSet keepsSign, double[] from, double zoom, boolean proven) {
        boolean bound = members.isBound(member);
        int[] set = bound ? Members.without(all, member) : all;
        int extra = bound ? members.variable(member) : -1;
        Units best = null;
        double leeway = LEEWAY * solves.tolerance() * Math.max(zoom, FAINT * FAINT);
        try {
            Units at = at(set, keepsSign, extra, from);
            boolean othersCanHold = at.worstBesides(member) <= LEEWAY * solves.tolerance();
            for (int round = 0; round < ROUNDS && !solves.stopped(); round++) {
                Restatement stated = new Restatement(at, zoom, member, false);
                Result result = solves.solve(stated.problem, ViolationMeasure.MAX);
                Part solved = at.part;
                at = at(set, keepsSign, extra, stated.point(result.x()));
                // No amount of 0 can mend a conflict that is proven.
                boolean mends = at.worstBesides(member) <= leeway && (!proven || at.excess(member) > 0);
                if (mends && !solves.stopped() && (best == null || at.excess(member) < best.excess(member))) {
                    best = at;
                }
                othersCanHold |= mends;
                if (!othersCanHold || (mends && result.status() == Status.OPTIMAL && solved.isWhole())) {
                    break;
                }
            }
        } catch (EvaluationException undefined) {
            // The member has no value where the others hold, so no amount mends it.
            return Optional.ofNullable(best);
        }
        return Optional.ofNullable(best);
    }

    boolean isConvex(int[] set) {
        return Arrays.stream(incidence.conesOf(set)).allMatch(members::isConvex);
    }
}
