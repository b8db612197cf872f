package org.nsdp.model.internal.tape;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.api.Variable;
import org.nsdp.api.internal.Text;
import org.nsdp.linalg.internal.Vectors;
import org.nsdp.model.internal.arrays.DoubleList;

/** What a program's functions ask of their arguments, as far as that shows at one point. */
final class Domains {
    private static final int MOST_NAMES = 4;

    private final Program program;
    private final Tape tape;
    private final Values values;
    /** The nodes whose operands all have a value and a slope, and that lie on no branch which is not taken. */
    private final int[] evaluable;

    Domains(Program program, double[] x) {
        this.program = program;
        tape = program.tape;
        values = new Values(tape);
        values.evaluate(x);
        BitSet used = new BitSet();
        used.set(program.objective);
        IntStream.of(program.rows).forEach(used::set);
        for (int node = tape.nodes - 1; node > 0; node = used.previousSetBit(node - 1)) {
            if (used.get(node)) {
                operands(node).forEach(used::set);
            }
        }
        BitSet failed = new BitSet();
        for (int node = 1; node < tape.nodes; node++) {
            boolean inherits = operands(node).anyMatch(failed::get);
            failed.set(node, inherits || !hasValue(node) || !hasSlope(node));
            used.set(node, used.get(node) && !inherits);
        }
        evaluable = used.stream().toArray();
    }

    private IntStream operands(int node) {
        IntStream terms = tape.kind[node] == Tape.CHOICE
                ? IntStream.of(tape.firstTerm[node], values.chosenTerm(node))
                : IntStream.range(tape.firstTerm[node], tape.firstTerm[node + 1]);
        return terms.flatMap(term -> IntStream.of(tape.left[term], tape.right[term]));
    }

    private boolean hasValue(int node) {
        return Double.isFinite(values.of[node]);
    }

    private boolean hasSlope(int node) {
        return tape.kind[node] != Tape.FUNCTION || Double.isFinite(values.slope(node));
    }

    private IntStream ofKind(byte kind) {
        return IntStream.of(evaluable).filter(node -> tape.kind[node] == kind);
    }

    private Scalar term(int term) {
        return new Scalar(tape, tape.left[term], tape.weight[term]);
    }

    /** Returns the conditions as {@link org.nsdp.api.internal.Domain#conditions} describes them. */
    Optional<Problem> conditions() {
        ProblemDeclaration declaration = Problem.declare()
                .variable(Variable.vector("x", program.variables))
                .hasHessian(true);
        Rows rows = new Rows();
        DoubleList limits = new DoubleList();
        ofKind(Tape.FUNCTION).forEach(node -> {
            Interval interval = Interval.of(tape, node);
            // x^1.5 has a slope at 0, and the bounds may leave x no other place.
            boolean mayStay = values.argument(node) == 0 && hasValue(node) && hasSlope(node);
            for (int side = -1; side <= 1 && !mayStay; side += 2) {
                double limit = side < 0 ? interval.lower() : interval.upper();
                if (Double.isFinite(limit)) {
                    Constraint row = Constraint.inequality("argument " + rows.length(), 1, 1);
                    declaration.constraint(tape.isAffine(tape.left[tape.firstTerm[node]]) ? row.asAffine() : row);
                    rows.set(0, term(tape.firstTerm[node]).times(side));
                    rows.extend(1);
                    limits.add(side * limit);
                }
            }
        });
        ofKind(Tape.DEFINITE_INVERSION).forEach(node -> declaration.constraint(definite(node, rows)));
        if (rows.length() == 0) {
            return Optional.empty();
        }
        Program arguments = new Program(tape, program.variables, Scalar.ZERO, rows);
        double[] shift = IntStream.range(0, rows.length())
                .mapToDouble(row -> row < limits.size() ? limits.get(row) : 0)
                .toArray();
        return Optional.of(declaration.build(problem -> new TapeEvaluator(arguments) {
            @Override
            public double[] constraints(double[] x) {
                return Vectors.plus(super.constraints(x), -1, shift);
            }
        }));
    }

    private Constraint definite(int node, Rows rows) {
        int order = tape.detail[node];
        for (int j = 0; j < order; j++) {
            for (int i = 0; i <= j; i++) {
                Scalar entry = term(tape.firstTerm[node] + j * order + i);
                rows.set(Cones.packedIndex(i, j), entry.times(i == j ? -1 : -Cones.OFF_DIAGONAL));
            }
        }
        Constraint block = Constraint.matrix("argument " + rows.length(), order);
        rows.extend(block.size());
        return operands(node).allMatch(tape::isAffine) ? block.asAffine() : block;
    }

    /** Returns the clause that {@link org.nsdp.api.internal.Domain#fault} describes. */
    Optional<String> fault(Problem problem) {
        return first(node -> !hasValue(node))
                .or(() -> first(node -> !hasSlope(node)))
                .map(node -> failure(node) + ", which depends on " + Text.list(variables(problem, node), MOST_NAMES));
    }

    private Optional<Integer> first(IntPredicate fails) {
        return IntStream.of(evaluable).filter(fails).boxed().findFirst();
    }

    private String failure(int node) {
        return switch (tape.kind[node]) {
            case Tape.DEFINITE_INVERSION -> "logdet has an argument that is not positive definite";
            case Tape.INVERSION -> "inv has a singular argument";
            case Tape.FUNCTION ->
                name(node) + " has no finite " + (hasValue(node) ? "slope" : "value") + " at its argument "
                        + Text.number(values.argument(node));
            default -> "a sum or a product overflows";
        };
    }

    private String name(int function) {
        return switch (tape.function(function)) {
            case RECIPROCAL -> "a division";
            case POWER -> "the power " + Text.number(values.parameter(function));
            case EXPONENTIAL -> "a power of " + Text.number(values.parameter(function));
            default -> tape.function(function).name().toLowerCase(Locale.ROOT);
        };
    }

    private List<String> variables(Problem problem, int node) {
        Pattern pattern = program.gradientPattern;
        return operands(node)
                .flatMap(operand -> IntStream.range(pattern.start[operand], pattern.start[operand + 1]))
                .map(k -> pattern.column[k])
                .sorted()
                .distinct()
                .mapToObj(problem::entryName)
                .toList();
    }
}
