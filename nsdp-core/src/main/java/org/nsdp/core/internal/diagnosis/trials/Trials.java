package org.nsdp.core.internal.diagnosis.trials;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.core.internal.diagnosis.parts.Incidence;
import org.nsdp.core.internal.diagnosis.parts.Members;
import org.nsdp.core.internal.diagnosis.parts.Part;
import org.nsdp.core.internal.diagnosis.parts.SizedPart;
import org.nsdp.core.internal.diagnosis.parts.Weights;
import org.nsdp.core.internal.problem.HelperValues;

/** The two questions that a diagnosis asks of a set of members: can they hold, and how far must one give way. */
public final class Trials {
    /** How often a question is put, each time in the units of the point that the last solve reached. */
    private static final int ROUNDS = 3;
    /** A relative violation below this is looked at through a lens, which enlarges it to {@link #MAGNIFIED}. */
    private static final double FAINT = 1e-3;

    private static final double MAGNIFIED = 0.1;
    /** A stronger lens would enlarge rounding to the tolerance. */
    private static final double LEAST_ZOOM = 1e-8;
    /** A point counts as satisfying the others if it does within this many tolerances, since units move with the point. */
    private static final double LEEWAY = 10;

    /** Costs are changed by about this share, so that one member gives way and not a little of each of its likes. */
    private static final double TIE = 0.1;

    /** Members that give way, with the cost of each one's amount in its natural unit. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Giving(int[] set, double[] costs) {
        static Giving of(int member) {
            return new Giving(new int[] {member}, new double[] {1});
        }

        double cost(SizedPart at, SizedPart units) {
            return IntStream.range(0, set.length)
                    .mapToDouble(k -> costs[k] * at.excess(set[k]) / units.unit(set[k]))
                    .sum();
        }
    }

    public final Members members;
    public final Incidence incidence;
    public final Solves solves;

    private final Evaluator evaluator;

    public Trials(Members members, Solves solves) {
        this.members = members;
        this.solves = solves;
        incidence = new Incidence(members);
        evaluator = members.problem.newEvaluator();
    }

    /**
     * Returns a set of members at the nearest point within its bounds, with each helper on its function.
     *
     * @throws EvaluationException if one of them has no finite value or derivative there
     */
    public SizedPart at(int[] set, BitSet keepsSign, double[] from, int... extras) {
        Part known = new Part(members, incidence, set, keepsSign, extras);
        double[] x = HelperValues.tightened(members.problem, known.clipped(from));
        Evaluator narrowed = known.narrowed(evaluator);
        double[] values = known.rowsOf(narrowed.constraints(x));
        DMatrixSparseCSC whole = narrowed.jacobian(x);
        incidence.learn(whole);
        if (!known.isWhole()) {
            return at(set, keepsSign, x, extras);
        }
        DMatrixSparseCSC jacobian = known.rowsOf(whole);
        known.requireFinite(values, jacobian);
        return new SizedPart(known, x, values, jacobian);
    }

    /** Tests a set from a point and, unless that settles it, from the user's start, which may avoid the point's valley. */
    public Finding test(int[] set, BitSet keepsSign, double[] from, double[] start, ViolationMeasure measure) {
        Finding near = test(set, keepsSign, from, measure);
        if (!near.isDoubtful() || Arrays.equals(from, start)) {
            return near;
        }
        Finding afresh = test(set, keepsSign, start, measure);
        return !afresh.isDoubtful() || near instanceof Finding.Undecided ? afresh : near;
    }

    /** Tells whether a set of members can hold. */
    public Finding test(int[] set, BitSet keepsSign, double[] from, ViolationMeasure measure) {
        try {
            SizedPart at = at(set, keepsSign, from);
            if (at.holds(solves.tolerance())) {
                return new Finding.Feasible(at);
            }
            Optional<Finding> linear = LinearConflict.of(at, solves.tolerance());
            return linear.isPresent() ? linear.get() : solved(at, keepsSign, measure);
        } catch (EvaluationException undefined) {
            return new Finding.Undecided(String.valueOf(undefined.getMessage()));
        }
    }

    private Finding solved(SizedPart start, BitSet keepsSign, ViolationMeasure preferred) {
        double tolerance = solves.tolerance();
        SizedPart at = start;
        ViolationMeasure measure = preferred;
        String reason = "";
        boolean nearlyHolds = false;
        Finding unproven = null;
        for (int round = 0; round < ROUNDS && !solves.stopped(); round++) {
            double zoom = round == 0 ? 1 : zoom(at.worstBesides());
            Restatement stated = new Restatement(at, zoom, new int[0], new double[0], measure == ViolationMeasure.MAX);
            Result result = solves.solve(stated.problem, measure);
            Part solved = at.part;
            at = at(solved.set, keepsSign, stated.point(result.x()));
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

    /** Returns the lens under which a relative violation stands out from the tolerance. */
    public static double zoom(double violation) {
        return violation < FAINT ? Math.scalb(1.0, Math.getExponent(Math.max(LEAST_ZOOM, violation / MAGNIFIED))) : 1;
    }

    /**
     * Returns the point at which one member of a conflict is least violated while the others hold, if one is found.
     * Where no solve converges, it is the best that they reached.
     */
    public Optional<SizedPart> relax(Finding.Infeasible conflict, int member, BitSet keepsSign, double[] from) {
        double zoom = zoom(conflict.at().worstBesides());
        return relax(conflict.at().part.set, Giving.of(member), keepsSign, from, zoom, !conflict.isDoubtful());
    }

    /** The same for a set that holds a conflict, and keeps no signs but those of its own bounds. */
    public Optional<SizedPart> relax(int[] set, int member, double[] from) {
        return relax(set, Giving.of(member), new BitSet(), from, 1, true);
    }

    /** Returns the point at which some members give way at the least cost while the others of a set hold. */
    public Optional<SizedPart> relax(int[] set, int[] giving, double[] costs, double[] from, double zoom) {
        double[] distinct = new double[costs.length];
        Arrays.setAll(distinct, k -> costs[k] * (1 + TIE * Restatement.tieBreaker(giving[k])));
        return relax(set, new Giving(giving, distinct), new BitSet(), from, zoom, true);
    }

    private Optional<SizedPart> relax(
            int[] all, Giving giving, BitSet keepsSign, double[] from, double zoom, boolean proven) {
        int[] bounds = Arrays.stream(giving.set).filter(members::isBound).toArray();
        int[] set = Members.without(all, bounds);
        int[] extras = Arrays.stream(bounds).map(members::variable).toArray();
        SizedPart best = null;
        double leeway = LEEWAY * solves.tolerance() * Math.max(zoom, FAINT * FAINT);
        try {
            SizedPart at = at(set, keepsSign, from, extras);
            boolean othersCanHold = at.worstBesides(giving.set) <= LEEWAY * solves.tolerance();
            for (int round = 0; round < ROUNDS && !solves.stopped(); round++) {
                Restatement stated = new Restatement(at, zoom, giving.set, giving.costs, false);
                Result result = solves.solve(stated.problem, ViolationMeasure.MAX);
                Part solved = at.part;
                at = at(set, keepsSign, stated.point(result.x()), extras);
                // No amount of 0 can mend a conflict that is proven.
                boolean mends = at.worstBesides(giving.set) <= leeway && (!proven || giving.cost(at, at) > 0);
                if (mends && !solves.stopped() && (best == null || giving.cost(at, at) < giving.cost(best, at))) {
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

    public boolean isConvex(int[] set) {
        return Arrays.stream(incidence.conesOf(set)).allMatch(members::isConvex);
    }
}
