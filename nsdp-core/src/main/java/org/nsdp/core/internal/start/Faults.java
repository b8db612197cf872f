package org.nsdp.core.internal.start;

import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.internal.Domain;
import org.nsdp.linalg.internal.Vectors;

/** Says why a model cannot be evaluated at a point, with the signs that the user wrote. */
public final class Faults {
    private Faults() {}

    /** Returns what is not finite, and the function within it that fails; nothing for callbacks, which name themselves. */
    public static Optional<String> at(Problem problem, double[] x) {
        Evaluator evaluator = problem.newEvaluator();
        return evaluator instanceof Domain domain
                ? domain.fault(x).flatMap(cause -> output(problem, evaluator, x).map(output -> output + ": " + cause))
                : Optional.empty();
    }

    private static Optional<String> output(Problem problem, Evaluator evaluator, double[] x) {
        double sign = problem.maximizes() ? -1 : 1;
        if (!Double.isFinite(evaluator.objective(x))) {
            return Optional.of("the objective is " + sign * evaluator.objective(x));
        }
        double[] values = evaluator.constraints(x);
        int row = Vectors.firstNotFinite(values, values.length);
        if (row >= 0) {
            return Optional.of(ofRow(problem, row, " is ", values[row]));
        }
        double[] gradient = evaluator.gradient(x);
        DMatrixSparseCSC jacobian = evaluator.jacobian(x);
        for (int j = 0; j < x.length; j++) {
            String by = " by " + problem.entryName(j) + " is ";
            if (!Double.isFinite(gradient[j])) {
                return Optional.of("the objective's derivative" + by + sign * gradient[j]);
            }
            for (int k = jacobian.col_idx[j]; k < jacobian.col_idx[j + 1]; k++) {
                if (!Double.isFinite(jacobian.nz_values[k])) {
                    return Optional.of(
                            "the derivative of " + ofRow(problem, jacobian.nz_rows[k], by, jacobian.nz_values[k]));
                }
            }
        }
        return Optional.empty();
    }

    /** The number is that of the left side minus the right. */
    private static String ofRow(Problem problem, int row, String verb, double standard) {
        for (int k = 0; ; k++) {
            Constraint constraint = problem.constraints().get(k);
            int place = row - problem.constraintOffset(k);
            if (place >= 0 && place < constraint.size()) {
                return "constraint '" + constraint.name() + "'" + verb
                        + (constraint.isNegated() ? -standard : standard);
            }
        }
    }
}
