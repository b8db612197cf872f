package org.nsdp.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.nsdp.api.Conflict;
import org.nsdp.api.Infeasibility;
import org.nsdp.core.internal.diagnosis.parts.Members;
import org.nsdp.core.internal.diagnosis.parts.SizedPart;
import org.nsdp.core.internal.diagnosis.trials.Trials;

/**
 * Measures each remedy again with the members that are in no conflict. They may ask for more: a limit that conflicts
 * with a demand of 2 may conflict with one of 5 as well.
 */
final class Sufficiency {
    /** Each costs a solve of all that its conflict touches, so a diagnosis spends at most this many. */
    private static final int MOST_MEMBERS = 12;
    /** Amounts that differ by less than this share, or this many tolerances of the member's terms, are the same. */
    private static final double SAME_SHARE = 1e-3;

    private static final double SAME_TOLERANCES = 100;

    private final Trials trials;
    private final SizedPart rest;
    private int left = MOST_MEMBERS;

    /** Takes the members that are in no conflict, at a point where they hold. */
    Sufficiency(Trials trials, SizedPart rest) {
        this.trials = trials;
        this.rest = rest;
    }

    /** Returns a conflict with the larger amounts added, where that is affordable. */
    Reduction.Reduced measured(Reduction.Reduced reduced) {
        Conflict conflict = reduced.conflict();
        int[] own = reduced.set().stream().mapToInt(Integer::intValue).toArray();
        if (own.length > left || !conflict.isIrreducible()) {
            return reduced;
        }
        left -= own.length;
        int[] touched = trials.incidence.components(Members.union(rest.part.set, own)).stream()
                .filter(group -> Members.contains(group, own[0]))
                .findAny()
                .orElseThrow();
        // A proven conflict was cheap to find, and searches through a nonconvex rest would cost far more.
        if (conflict.infeasibility() == Infeasibility.PROVEN && !trials.isConvex(touched)) {
            return reduced;
        }
        List<Conflict.Member> members = new ArrayList<>();
        for (int k = 0; k < own.length; k++) {
            Conflict.Member member = conflict.members().get(k);
            boolean known = touched.length == own.length || Double.isNaN(member.relaxBy());
            members.add(member.withRest(known ? member.relaxBy() : amount(touched, own[k], member.relaxBy())));
        }
        return new Reduction.Reduced(
                Conflict.builder(members, conflict.infeasibility())
                        .assumptions(conflict.assumptions())
                        .build(),
                reduced.set());
    }

    private double amount(int[] set, int member, double alone) {
        Optional<SizedPart> found = trials.relax(set, member, rest.x);
        if (found.isEmpty()) {
            return trials.solves.stopped() || !trials.isConvex(set) ? Double.NaN : Double.POSITIVE_INFINITY;
        }
        double amount = found.get().excess(member);
        double noise = SAME_SHARE * alone
                + SAME_TOLERANCES * trials.solves.tolerance() * found.get().unit(member);
        return amount > alone + noise ? amount : alone;
    }
}
