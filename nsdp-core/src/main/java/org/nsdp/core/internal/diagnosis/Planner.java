package org.nsdp.core.internal.diagnosis;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nsdp.api.Conflict;
import org.nsdp.api.Constraint;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Problem;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.api.ViolationMeasure;
import org.nsdp.core.internal.diagnosis.parts.Members;
import org.nsdp.core.internal.diagnosis.parts.SizedPart;
import org.nsdp.core.internal.diagnosis.trials.Amended;
import org.nsdp.core.internal.diagnosis.trials.Finding;
import org.nsdp.core.internal.diagnosis.trials.Trials;

/**
 * Finds one set of changes that makes the whole problem feasible. The remedies of single conflicts do not add up to
 * that, since each was measured without the members of the others.
 *
 * <p>One member of each conflict gives way, all in one solve. If that is not enough, all members of conflicts may, and
 * those that are not needed are then taken back. The amounts are rounded up, and the changed problem is solved.
 */
final class Planner {
    /** An amount is given to this many digits. */
    private static final int DIGITS = 5;
    /** An amount within this share of a number of so few digits is first taken for that number, as 2.50001 is for 2.5. */
    private static final double NEARLY_ROUND = 2e-5;

    private static final int ROUND_DIGITS = 3;
    /** What each try adds to the amounts before they are rounded up. The first forgives the error of their solve. */
    private static final double[] ROOM = {-2e-6, 1e-4, 1e-2};
    /** The {@link #reluctance} of what a user has said should never give way. */
    private static final int LAST_RESORT = 3;
    /** Amounts within about this share of each other tie, so that the error of a solve does not choose between them. */
    private static final double ALIKE = 1e-2;
    /** What a step of {@link #reluctance} multiplies the cost of an amount by. */
    private static final double RELUCTANCE_COST = 10;
    /** Each try to do without a change costs a solve of all that the conflicts touch. */
    private static final int MOST_TAKEN_BACK = 6;

    private final Trials trials;
    private final Members members;
    private final List<Reduction.Reduced> conflicts;
    private final int[] guilty;
    /** The members that share variables with a conflict, directly or not. */
    private final int[] touched;
    /** Those at a point where the innocent ones hold, or else at the start. */
    private final SizedPart origin;
    /** The least that each member is known to give way by if no other of its conflict does, in its natural unit. */
    private final Map<Integer, Double> known = new HashMap<>();

    /** Takes the members that are in no conflict at a point where they hold, and a start where all have values. */
    Planner(Trials trials, List<Reduction.Reduced> conflicts, SizedPart rest, double[] start) {
        this.trials = trials;
        this.conflicts = conflicts;
        members = trials.members;
        guilty = conflicts.stream()
                .flatMapToInt(conflict -> conflict.set().stream().mapToInt(Integer::intValue))
                .sorted()
                .toArray();
        touched = trials.incidence.components(Members.union(rest.part.set, guilty)).stream()
                .filter(group -> Arrays.stream(group).anyMatch(member -> Members.contains(guilty, member)))
                .flatMapToInt(Arrays::stream)
                .sorted()
                .toArray();
        origin = evaluated(rest.x, start);
        for (Reduction.Reduced reduced : conflicts) {
            for (int k = 0; k < reduced.set().size(); k++) {
                Conflict.Member member = reduced.conflict().members().get(k);
                double amount = Double.isNaN(member.relaxByWithRest()) ? member.relaxBy() : member.relaxByWithRest();
                if (Double.isFinite(amount)) {
                    known.put(
                            reduced.set().get(k),
                            amount / origin.unit(reduced.set().get(k)));
                }
            }
        }
    }

    private SizedPart evaluated(double[] preferred, double[] start) {
        int[] bounded = Arrays.stream(guilty)
                .filter(members::isBound)
                .map(members::variable)
                .toArray();
        try {
            return trials.at(touched, new BitSet(), preferred, bounded);
        } catch (EvaluationException undefined) {
            return trials.at(touched, new BitSet(), start, bounded);
        }
    }

    /** Returns the changes, or none if no solve has confirmed any. */
    List<Conflict.Member> plan() {
        int[] favourites = conflicts.stream()
                .flatMap(conflict -> favourite(conflict.set()).stream())
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
        Optional<SortedMap<Integer, Double>> changes =
                favourites.length == conflicts.size() ? changes(favourites) : Optional.empty();
        return changes.or(() -> changes(guilty).map(this::pruned)).orElseGet(TreeMap::new).entrySet().stream()
                .map(change -> Conflict.Member.of(
                        members.describe(change.getKey()),
                        members.change(change.getKey(), change.getValue()),
                        List.of()))
                .toList();
    }

    /** Returns the member that gives way most readily of those that can mend a conflict alone, unless it is a last resort. */
    private Optional<Integer> favourite(List<Integer> conflict) {
        boolean desperate = conflict.stream().allMatch(member -> reluctance(member) == LAST_RESORT);
        return conflict.stream()
                .filter(member -> known.containsKey(member) && (desperate || reluctance(member) < LAST_RESORT))
                .min(Comparator.comparingInt(this::reluctance)
                        .thenComparingLong(member -> Math.round(Math.log(known.getOrDefault(member, 1.0)) / ALIKE)));
    }

    /** A limit on an affine quantity is what a user can most often change, and a sign or a hard constraint least. */
    private int reluctance(int member) {
        if (members.isBound(member)) {
            return members.limit(member) == 0 ? LAST_RESORT : 0;
        }
        Constraint constraint = members.constraint(member);
        if (constraint.isHard()) {
            return LAST_RESORT;
        }
        boolean matrix = members.isBlock(member) && constraint.writtenRows() > 1;
        return matrix || members.isEquality(member) ? 2 : constraint.isAffine() ? 0 : 1;
    }

    private SortedMap<Integer, Double> pruned(SortedMap<Integer, Double> all) {
        SortedMap<Integer, Double> changes = all;
        List<Integer> smallestFirst = all.keySet().stream()
                .sorted(Comparator.comparingDouble(
                        member -> Math.abs(all.getOrDefault(member, 0.0)) / origin.unit(member)))
                .limit(MOST_TAKEN_BACK)
                .toList();
        for (int member : smallestFirst) {
            int[] others = Members.without(
                    changes.keySet().stream().mapToInt(Integer::intValue).toArray(), member);
            boolean mayDo = changes.containsKey(member)
                    && conflicts.stream()
                            .allMatch(conflict ->
                                    conflict.set().stream().anyMatch(each -> Members.contains(others, each)));
            changes = mayDo ? changes(others).orElse(changes) : changes;
        }
        return changes;
    }

    /** Returns, for those of some members that must give way, the value that each standard form is allowed. */
    private Optional<SortedMap<Integer, Double>> changes(int[] giving) {
        // The entries of one constraint or variable have the same units, so their amounts cost the same.
        Map<String, Double> units = new HashMap<>();
        Arrays.stream(giving).forEach(member -> units.merge(family(member), origin.unit(member), Math::max));
        double[] costs = Arrays.stream(giving)
                .mapToDouble(member -> Math.pow(RELUCTANCE_COST, reluctance(member))
                        * origin.unit(member)
                        / units.getOrDefault(family(member), 1.0))
                .toArray();
        double faintest = Arrays.stream(giving)
                .mapToDouble(member -> known.getOrDefault(member, 1.0))
                .min()
                .orElseThrow();
        for (double zoom : DoubleStream.of(Trials.zoom(faintest), 1).distinct().toArray()) {
            Optional<SortedMap<Integer, Double>> changes =
                    trials.relax(touched, giving, costs, origin.x, zoom).flatMap(at -> confirmed(giving, at, zoom));
            if (changes.isPresent()) {
                return changes;
            }
        }
        return Optional.empty();
    }

    private String family(int member) {
        return (members.isBound(member) ? "bound of " : "constraint ")
                + members.describe(member).name();
    }

    private Optional<SortedMap<Integer, Double>> confirmed(int[] giving, SizedPart at, double zoom) {
        double tolerance = trials.solves.tolerance();
        for (double room : ROOM) {
            SortedMap<Integer, Double> changes = new TreeMap<>();
            // What a solve leaves on a member that need not give way is forgiven at first.
            double noise = room < 0 ? tolerance * zoom : 0;
            IntStream.of(giving)
                    .filter(member -> at.excess(member) > Math.min(tolerance, tolerance * zoom * at.unit(member)))
                    .filter(member -> at.excess(member) > noise * at.unit(member))
                    .forEach(member -> changes.put(member, rounded(member, at.reached(member), room)));
            if (!changes.isEmpty() && isFeasible(Amended.of(members, changes), at.x)) {
                return Optional.of(changes);
            }
        }
        return Optional.empty();
    }

    /** An equality gains nothing from a larger change, so it is rounded only where that changes next to nothing. */
    private double rounded(int member, double reached, double room) {
        if (members.isEquality(member) && room > 0) {
            return reached;
        }
        double round = new BigDecimal(reached, new MathContext(ROUND_DIGITS)).doubleValue();
        if (room < 0 && Math.abs(round / reached - 1) < NEARLY_ROUND) {
            return round;
        }
        double up = new BigDecimal(reached * (1 + room), new MathContext(DIGITS, RoundingMode.UP)).doubleValue();
        return members.isEquality(member) && Math.abs(up / reached - 1) > -room ? reached : up;
    }

    /** It must be so by the measure of a diagnosis, which is relative too, and by that of a solve. */
    private boolean isFeasible(Problem amended, double[] near) {
        Members changed = new Members(amended);
        Finding finding =
                new Trials(changed, trials.solves).test(changed.all(), new BitSet(), near, ViolationMeasure.MAX);
        if (!(finding instanceof Finding.Feasible feasible) || trials.solves.stopped()) {
            return false;
        }
        double tolerance = trials.solves.tolerance();
        Result result = trials.solves.solve(amended, feasible.at().x, iterate -> iterate.violation() <= tolerance);
        return result.status() == Status.OPTIMAL || result.violation() <= tolerance;
    }
}
