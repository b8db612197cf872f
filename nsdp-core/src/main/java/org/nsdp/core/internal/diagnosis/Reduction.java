package org.nsdp.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.nsdp.api.Conflict;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.core.internal.diagnosis.parts.Members;
import org.nsdp.core.internal.diagnosis.parts.SizedPart;
import org.nsdp.core.internal.diagnosis.trials.Finding;
import org.nsdp.core.internal.diagnosis.trials.Trials;

/**
 * Shrinks an infeasible set to an irreducible one by a deletion filter. The members with no weight go at once, or by
 * halves if that fails. Each of the others is left out in turn, the lightest first, and stays out if the rest is still
 * infeasible.
 */
final class Reduction {
    /** What became of a set that seemed infeasible. */
    sealed interface Ending {}

    /** A conflict, with the numbers of its members. */
    record Reduced(Conflict conflict, List<Integer> set) implements Ending {}

    /** The members hold after all. */
    record Refuted(SizedPart at) implements Ending {}

    private final Trials trials;
    private final Members members;
    private final BitSet keepsSign;
    private final double[] start;

    /** For each member that is needed, a point at which the others hold. */
    private final Map<Integer, double[]> witnesses = new HashMap<>();
    /** For each member, the value that its standard form must be allowed. It holds for the present set only. */
    private final Map<Integer, Double> reached = new HashMap<>();

    private final Set<Integer> unsettled = new HashSet<>();
    private Finding.Infeasible current;
    private int batch = Integer.MAX_VALUE;

    private Reduction(Trials trials, BitSet keepsSign, double[] start, Finding.Infeasible infeasible) {
        this.trials = trials;
        this.keepsSign = (BitSet) keepsSign.clone();
        this.start = start;
        members = trials.members;
        current = infeasible;
    }

    /** Reduces a set, unless it was not found infeasible. */
    static Optional<Ending> of(Trials trials, BitSet keepsSign, double[] start, Finding finding) {
        if (finding instanceof Finding.Linear linear) {
            return Optional.of(linear(trials.members, linear));
        }
        return finding instanceof Finding.Infeasible infeasible
                ? Optional.of(new Reduction(trials, keepsSign, start, infeasible).run())
                : Optional.empty();
    }

    private static Reduced linear(Members members, Finding.Linear linear) {
        List<Integer> set = linear.reached().keySet().stream().sorted().toList();
        List<Conflict.Member> described = set.stream()
                .map(member -> Conflict.Member.of(
                        members.describe(member),
                        members.change(member, linear.reached().getOrDefault(member, Double.NaN)),
                        List.of()))
                .toList();
        return new Reduced(Conflict.builder(described, Infeasibility.PROVEN).build(), set);
    }

    private int[] set() {
        return current.at().part.set;
    }

    private Ending run() {
        adopt(current);
        for (int[] open = open(); open.length > 0 && !trials.solves.stopped(); open = open()) {
            int weightless = (int) Arrays.stream(open)
                    .filter(member -> !current.weights().matters(member))
                    .count();
            int[] dropped = Arrays.copyOf(open, Math.max(1, Math.min(batch, weightless)));
            // One solve may give both answers: the others can hold, and how far this one must give way.
            if (weightless == 0 && measure(dropped[0], current.at().x)) {
                continue;
            }
            // Members with no weight leave the point as it is, so the searches from it are doubt enough.
            double[] second = weightless == 0 ? start : current.at().x;
            Finding rest = trials.test(
                    Members.without(set(), dropped), keepsSign, current.at().x, second, ViolationMeasure.MAX);
            if (rest instanceof Finding.Linear linear) {
                return linear(members, linear);
            } else if (rest instanceof Finding.Infeasible smaller) {
                adopt(smaller);
                batch = (int) Math.min(Integer.MAX_VALUE, weightless == 0 ? batch : 2L * batch);
            } else if (dropped.length > 1) {
                batch = dropped.length / 2;
            } else if (rest instanceof Finding.Feasible feasible) {
                witnesses.put(dropped[0], feasible.at().x);
            } else {
                unsettled.add(dropped[0]);
            }
        }
        for (int member : set()) {
            double[] witness = witnesses.get(member);
            if (witness != null && !reached.containsKey(member) && !trials.solves.stopped()) {
                if (!trials.isConvex(set())) {
                    measure(member, current.at().x);
                }
                measure(member, witness);
            }
        }
        return refutation().orElseGet(this::described);
    }

    /** Returns the members not yet judged, the lightest first. */
    private int[] open() {
        return Arrays.stream(set())
                .filter(member -> !witnesses.containsKey(member) && !unsettled.contains(member))
                .boxed()
                .sorted(Comparator.comparingDouble(current.weights()::of))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Moves to a smaller set. A bound that has weight is a member in full, and leaving it out leaves out its sign too. */
    private void adopt(Finding.Infeasible smaller) {
        int[] support = smaller.weights().support();
        Arrays.stream(support).filter(members::isBound).forEach(keepsSign::clear);
        current = smaller;
        reached.clear();
        int[] promoted = Members.union(set(), support);
        if (promoted.length > set().length) {
            witnesses.clear();
            current = new Finding.Infeasible(
                    trials.at(promoted, keepsSign, smaller.at().x), smaller.certainty(), smaller.weights());
        }
    }

    /** Looks for the least amount by which a member must give way, and returns whether it found any. */
    private boolean measure(int member, double[] from) {
        Optional<SizedPart> found = trials.relax(current, member, keepsSign, from);
        found.filter(at -> !(at.excess(member) >= Math.abs(reached.getOrDefault(member, Double.NaN))))
                .ifPresent(at -> {
                    witnesses.put(member, at.x);
                    reached.put(member, members.isEquality(member) ? at.reached(member) : at.excess(member));
                });
        return found.isPresent();
    }

    /** A local verdict falls if the search for an amount has met a point at which all members hold. */
    private Optional<Ending> refutation() {
        return Arrays.stream(set())
                .filter(member -> current.isDoubtful() && reached.containsKey(member))
                .mapToObj(member -> trials.at(set(), keepsSign, witnesses.getOrDefault(member, start)))
                .filter(at -> at.holds(trials.solves.tolerance()))
                .findFirst()
                .map(Refuted::new);
    }

    private Reduced described() {
        // Where time ran out before the members with no weight could go, the multipliers are the best guess.
        int[] set = Arrays.stream(set())
                .filter(member -> !trials.solves.stopped()
                        || witnesses.containsKey(member)
                        || current.weights().matters(member))
                .toArray();
        List<Conflict.Member> described = new ArrayList<>();
        for (int member : set) {
            described.add(Conflict.Member.of(
                    members.describe(member),
                    members.change(member, reached.getOrDefault(member, Double.NaN)),
                    current.weights().rows(member)));
        }
        Conflict conflict = Conflict.builder(described, current.certainty())
                .irreducible(set.length == set().length && Arrays.stream(set).allMatch(witnesses::containsKey))
                .assumptions(Arrays.stream(current.at().part.signs)
                        .mapToObj(bound -> members.describe(bound, 0))
                        .toList())
                .build();
        return new Reduced(conflict, Arrays.stream(set).boxed().toList());
    }
}
