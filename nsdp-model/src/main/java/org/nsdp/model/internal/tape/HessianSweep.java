package org.nsdp.model.internal.tape;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;
import org.jspecify.annotations.Nullable;

/**
 * Computes the Hessian of a weighted sum of nodes as {@link HessianPlan} lays it out. What has the weight 0 takes no
 * part, so an infinite second derivative under a zero multiplier does no harm.
 */
final class HessianSweep {
    private final Tape tape;
    private final Program program;
    private final HessianPlan plan;
    private final Values values;
    private final double[] gradients;
    private final double[] adjoint;
    private final double[] curvature;
    private final double[] coupled;
    private final boolean[] takesPart;
    private final double[] dense;
    private double @Nullable [] ofQuadraticObjective;

    HessianSweep(Program program, Values values, double[] gradients) {
        this.program = program;
        this.values = values;
        this.gradients = gradients;
        tape = program.tape;
        plan = program.hessianPlan();
        adjoint = new double[tape.nodes];
        curvature = new double[tape.terms];
        coupled = new double[plan.coupled.size()];
        takesPart = new boolean[plan.operands.length];
        dense = new double[program.variables];
    }

    /** Returns the Hessian at the point of the values and gradients. */
    DMatrixSparseCSC evaluate(double objectiveWeight, double[] multipliers) {
        // Beside a log-determinant, a kept Hessian of the objective would be a second array of order n⁴.
        if (tape.degree[program.objective] != 2 || !plan.logDeterminants.isEmpty()) {
            return plan.hessian.asColumns(program.variables, sweep(objectiveWeight, multipliers));
        }
        if (ofQuadraticObjective == null) {
            ofQuadraticObjective = sweep(1, new double[0]);
        }
        double[] entries = program.hasAffineRows ? new double[plan.hessian.size()] : sweep(0, multipliers);
        for (int k = 0; k < entries.length; k++) {
            entries[k] += objectiveWeight * ofQuadraticObjective[k];
        }
        return plan.hessian.asColumns(program.variables, entries);
    }

    private double[] sweep(double objectiveWeight, double[] multipliers) {
        Arrays.fill(adjoint, 0);
        adjoint[program.objective] = objectiveWeight * program.objectiveScale;
        for (int row = 0; multipliers.length > 0 && row < program.rows.length; row++) {
            adjoint[program.rows[row]] += multipliers[program.places[row]] * program.rowScales[row];
        }
        Arrays.fill(curvature, 0);
        for (int node = tape.nodes - 1; node > 0; node--) {
            if (adjoint[node] != 0 && !tape.isAffine(node)) {
                passBack(node, adjoint[node]);
            }
        }
        for (int row = 0; row < takesPart.length; row++) {
            coupleGradients(row);
        }
        double[] entries = new double[plan.hessian.size()];
        int[] first = plan.coupled.start.clone();
        for (int variable = 0; variable < dense.length; variable++) {
            assembleRow(variable, first, entries);
        }
        for (LogDeterminantHessian part : plan.logDeterminants) {
            if (adjoint[part.node] != 0) {
                part.addTo(plan.hessian, entries, adjoint[part.node], values.inverse(part.node), gradients);
            }
        }
        plan.hessian.mirror(plan.diagonal, entries);
        return entries;
    }

    private void passBack(int node, double seed) {
        int first = tape.firstTerm[node];
        if (tape.kind[node] == Tape.SUM) {
            for (int term = first; term < tape.firstTerm[node + 1]; term++) {
                double weight = seed * tape.weight[term];
                curvature[term] = weight;
                adjoint[tape.left[term]] += weight * values.of[tape.right[term]];
                adjoint[tape.right[term]] += weight * values.of[tape.left[term]];
            }
        } else if (tape.kind[node] == Tape.CHOICE) {
            int term = values.chosenTerm(node);
            adjoint[tape.left[term]] += seed * tape.weight[term];
        } else if (tape.kind[node] == Tape.DEFINITE_INVERSION) {
            double[] inverse = values.inverse(node);
            for (int k = 0; k < inverse.length; k++) {
                adjoint[tape.left[first + k]] += seed * tape.weight[first + k] * inverse[k];
            }
        } else if (tape.kind[node] == Tape.FUNCTION) {
            double scale = tape.weight[first];
            double slope = values.slope(node);
            adjoint[tape.left[first]] += seed * scale * slope;
            double second = tape.function(node)
                    .curvature(values.argument(node), values.parameter(node), values.of[node], slope);
            curvature[first] = seed * scale * scale * second;
        }
    }

    private void coupleGradients(int row) {
        takesPart[row] = false;
        for (int link = plan.firstLink[row]; link < plan.firstLink[row + 1]; link++) {
            double weight = curvature[plan.term[link]];
            if (weight != 0) {
                takesPart[row] = true;
                program.gradientPattern.scatter(plan.partner[link], gradients, weight, dense);
            }
        }
        if (takesPart[row]) {
            plan.coupled.gather(row, dense, coupled);
        }
    }

    /**
     * Computes a row from its diagonal on.
     *
     * @param first for each row of W·G, where the columns that are still needed begin
     */
    private void assembleRow(int variable, int[] first, double[] entries) {
        Pattern pattern = plan.coupled;
        boolean touched = false;
        for (int k = plan.transposed.start[variable]; k < plan.transposed.start[variable + 1]; k++) {
            int row = plan.transposed.column[k];
            if (takesPart[row]) {
                int end = pattern.start[row + 1];
                while (first[row] < end && pattern.column[first[row]] < variable) {
                    first[row]++;
                }
                pattern.scatter(first[row], end, coupled, gradients[plan.gradientPlace[k]], dense);
                touched = true;
            }
        }
        if (touched) {
            plan.hessian.gather(plan.diagonal[variable], plan.hessian.start[variable + 1], dense, entries);
        }
    }
}
