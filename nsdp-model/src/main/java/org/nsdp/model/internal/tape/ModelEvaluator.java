package org.nsdp.model.internal.tape;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.Evaluator;
import org.nsdp.api.Problem;
import org.nsdp.api.internal.Domain;

/** Evaluates a program within the domain of the model as it was written, which no helper {@linkplain Widening widens}. */
public final class ModelEvaluator extends TapeEvaluator implements Domain {
    private final Problem problem;
    private final Program program;
    /** The nodes of the program's rows on the written tape, and last that of its objective. */
    private final int[] outputs;
    /** It is null where no helper can widen a domain. */
    private final @Nullable WrittenValues written;

    private double[] point = {};

    private ModelEvaluator(Problem problem, Program program, @Nullable Tape source, int[] outputs) {
        super(program);
        this.problem = problem;
        this.program = program;
        this.outputs = outputs;
        written = source == null ? null : new WrittenValues(source);
    }

    /** Returns the maker of evaluators for a program, given what it was compiled from. */
    public static Function<Problem, Evaluator> of(Program program, Tape source, Scalar objective, Rows constraints) {
        Tape kept = new Widening(source).isPossible() ? source.snapshot() : null;
        int rows = kept == null ? 0 : program.rows.length;
        int[] outputs = Arrays.copyOf(constraints.nodes.toArray(), rows + 1);
        outputs[rows] = objective.node();
        return problem -> new ModelEvaluator(problem, program, kept, outputs);
    }

    private double[] writtenAt(WrittenValues values, double[] x) {
        if (!Arrays.equals(x, point)) {
            point = x.clone();
            values.evaluate(point);
        }
        return values.of;
    }

    @Override
    public double objective(double[] x) {
        double smooth = super.objective(x);
        return written == null || Double.isFinite(writtenAt(written, x)[outputs[outputs.length - 1]])
                ? smooth
                : Double.NaN;
    }

    @Override
    public double[] constraints(double[] x) {
        double[] vector = super.constraints(x);
        if (written != null) {
            double[] nodes = writtenAt(written, x);
            for (int row = 0; row < program.rows.length; row++) {
                if (!Double.isFinite(nodes[outputs[row]])) {
                    vector[program.places[row]] = Double.NaN;
                }
            }
        }
        return vector;
    }

    @Override
    public Optional<Problem> conditions(double[] x) {
        return new Domains(program, x).conditions();
    }

    @Override
    public Optional<String> fault(double[] x) {
        return new Domains(program, x).fault(problem);
    }
}
