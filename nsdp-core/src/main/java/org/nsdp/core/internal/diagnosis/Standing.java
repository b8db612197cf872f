package org.nsdp.core.internal.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.ConstraintResult;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Problem;
import org.nsdp.api.Suspect;
import org.nsdp.core.internal.diagnosis.parts.Incidence;
import org.nsdp.core.internal.diagnosis.parts.Members;
import org.nsdp.core.internal.diagnosis.parts.Part;
import org.nsdp.core.internal.diagnosis.parts.SizedPart;
import org.nsdp.core.internal.diagnosis.parts.Weights;
import org.nsdp.linalg.SymmetricEigen;
import org.nsdp.linalg.internal.Vectors;

/** How the constraints stand at a point, as far as that shows with no further solve. */
public final class Standing {
    private Standing() {}

    /** Returns what a least violation rests on, the largest share first, from the multipliers y and z that show it. */
    public static List<Suspect> suspects(
            Problem problem, double[] x, double[] values, DMatrixSparseCSC jacobian, double[] y, double[] z) {
        Members members = new Members(problem);
        Incidence incidence = new Incidence(members);
        incidence.learn(jacobian);
        Part part = new Part(members, incidence, members.all(), new BitSet());
        SizedPart at = new SizedPart(part, x, part.rowsOf(values), part.rowsOf(jacobian));
        Weights weights = new Weights(
                at,
                part.rowsOf(y),
                Arrays.stream(part.columns).mapToDouble(j -> z[j]).toArray());
        int[] support = weights.support();
        double total = Arrays.stream(support).mapToDouble(weights::of).sum();
        // For convex constraints y'c(x) is least here, so one that gives way alone must supply all of it.
        double gap = Vectors.dot(y, values)
                + Arrays.stream(support)
                        .filter(members::isBound)
                        .mapToDouble(bound -> weights.multiplier(bound) * at.reached(bound))
                        .sum();
        return Arrays.stream(support)
                .mapToObj(member -> Suspect.of(
                        members.describe(member),
                        at.excess(member),
                        weights.of(member) / total,
                        gap / weights.multiplier(member),
                        weights.rows(member)))
                .sorted(Comparator.comparingDouble(suspect -> -(float) suspect.share()))
                .toList();
    }

    /** Returns the value of each constraint; none if a callback fails at the point. */
    static List<ConstraintResult> constraints(Problem problem, double[] x, double tolerance) {
        double[] all;
        try {
            all = problem.newEvaluator().constraints(x);
        } catch (EvaluationException undefined) {
            return List.of();
        }
        List<ConstraintResult> results = new ArrayList<>();
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            int offset = problem.constraintOffset(k);
            if (!constraint.isHelper()) {
                double[] values = constraint.kind() == Constraint.Kind.MATRIX
                        ? SymmetricEigen.eigenvalues(Cones.unpack(all, offset, constraint.rows()))
                        : Arrays.copyOfRange(all, offset, offset + constraint.size());
                results.add(ConstraintResult.builder(constraint)
                        .valued(values, tolerance)
                        .build());
            }
        }
        return results;
    }
}
