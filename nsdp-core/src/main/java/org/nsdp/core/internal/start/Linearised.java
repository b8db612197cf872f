package org.nsdp.core.internal.start;

import java.util.BitSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.nsdp.api.Constraint;
import org.nsdp.api.EvaluationException;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.internal.Selective;
import org.nsdp.linalg.internal.Vectors;

/** Some constraints of a problem, by their places, with the values and slopes of all its rows at a point. */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
record Linearised(Problem problem, int[] places, double[] values, DMatrixSparseCSC jacobian) {
    /** Evaluates the chosen constraints and, if it must, the others, whose rows may then be anything. */
    static Linearised at(Problem problem, Predicate<Constraint> chosen, double[] x) {
        BitSet places = new BitSet();
        IntStream.range(0, problem.constraints().size())
                .filter(k -> chosen.test(problem.constraints().get(k)))
                .forEach(places::set);
        Evaluator whole = problem.newEvaluator();
        Evaluator evaluator = whole instanceof Selective selective ? selective.only(places) : whole;
        return new Linearised(problem, places.stream().toArray(), evaluator.constraints(x), evaluator.jacobian(x))
                .requireFinite();
    }

    private Linearised requireFinite() {
        double[] terms = Vectors.termsOf(jacobian, Vectors.filled(jacobian.numCols, 1));
        for (int place : places) {
            if (!rows(place).allMatch(row -> Double.isFinite(values[row] + terms[row]))) {
                throw new EvaluationException("constraint '" + constraint(place) + "' is not finite");
            }
        }
        return this;
    }

    Constraint constraint(int place) {
        return problem.constraints().get(place);
    }

    IntStream rows(int place) {
        int first = problem.constraintOffset(place);
        return IntStream.range(first, first + constraint(place).size());
    }
}
