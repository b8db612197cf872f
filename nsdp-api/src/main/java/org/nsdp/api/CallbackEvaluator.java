package org.nsdp.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.internal.Selective;

/** Assembles a problem's callbacks into the standard form. */
final class CallbackEvaluator implements Evaluator, Selective {
    private record Part(GuardedFunction function, double sign, int offset, int size) {}

    private final Problem problem;
    private final GuardedFunction objective;
    private final double objectiveSign;
    private final List<Part> parts = new ArrayList<>();

    /** Creates the evaluator from the objective's callback, followed by one for each constraint. */
    CallbackEvaluator(Problem problem, List<Callback> callbacks, Optional<Object> lock) {
        this.problem = problem;
        FiniteDifferences differences = new FiniteDifferences(problem);
        objective = new GuardedFunction("the objective", callbacks.get(0), lock, differences);
        objectiveSign = problem.maximizes() ? -1 : 1;
        for (int k = 0; k < problem.constraints().size(); k++) {
            Constraint constraint = problem.constraints().get(k);
            GuardedFunction function = new GuardedFunction(
                    "constraint '" + constraint.name() + "'", callbacks.get(k + 1), lock, differences);
            parts.add(new Part(
                    function, constraint.isNegated() ? -1 : 1, problem.constraintOffset(k), constraint.size()));
        }
    }

    private CallbackEvaluator(CallbackEvaluator whole, BitSet constraints) {
        problem = whole.problem;
        Callback zero = ScalarFunction.of(x -> 0).dependsOn().affine().callback;
        objective = new GuardedFunction("the objective", zero, Optional.empty(), new FiniteDifferences(problem));
        objectiveSign = 1;
        constraints.stream().forEach(k -> parts.add(whole.parts.get(k)));
    }

    @Override
    public Evaluator only(BitSet constraints) {
        return new CallbackEvaluator(this, constraints);
    }

    @Override
    public double objective(double[] x) {
        return objectiveSign * objective.values(x)[0];
    }

    @Override
    public double[] gradient(double[] x) {
        return Arrays.stream(objective.jacobian(x).columnSums())
                .map(entry -> objectiveSign * entry)
                .toArray();
    }

    @Override
    public double[] constraints(double[] x) {
        double[] vector = new double[problem.cones().rows()];
        for (Part part : parts) {
            double[] values = part.function().values(x);
            for (int k = 0; k < values.length; k++) {
                vector[part.offset() + k] = part.sign() * values[k];
            }
        }
        return vector;
    }

    @Override
    public DMatrixSparseCSC jacobian(double[] x) {
        Triplets jacobian = new Triplets(problem.cones().rows(), x.length);
        for (Part part : parts) {
            jacobian.addAll(part.sign(), part.function().jacobian(x), part.offset());
        }
        return jacobian.toMatrix();
    }

    @Override
    public DMatrixSparseCSC hessian(double[] x, double objectiveWeight, double[] multipliers) {
        Triplets hessian = new Triplets(x.length, x.length);
        hessian.addAll(objectiveSign, objective.hessian(x, new double[] {objectiveWeight}), 0);
        for (Part part : parts) {
            double[] weights = Arrays.copyOfRange(multipliers, part.offset(), part.offset() + part.size());
            hessian.addAll(part.sign(), part.function().hessian(x, weights), 0);
        }
        return hessian.toMatrix();
    }
}
