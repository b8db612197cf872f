package org.nsdp.model.internal.ampl;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Variable;
import org.nsdp.api.Warning;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.arrays.IntList;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.formulation.Condition;
import org.nsdp.model.internal.formulation.Formulation;
import org.nsdp.model.internal.formulation.Integers;
import org.nsdp.model.internal.formulation.Unknown;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.text.Fields;
import org.nsdp.model.internal.text.Source;

/** Reads AMPL's .nl format: a header in text, and then segments that each begin with a letter. */
public final class AmplReader {
    /** The flag of a suffix whose values are not whole. */
    private static final int REAL_SUFFIX = 4;

    private final Items items;
    private final AmplHeader header;
    private final Formulation model = new Formulation();
    private final Unknown x;
    private final AmplExpressions expressions;
    private final Functions constraints;
    private final Functions objectives;
    private final String[] names;
    private final double[] lower;
    private final double[] upper;
    private final AmplNames given;
    private final IntList rowOf = new IntList();
    private boolean hasRanges;
    private boolean hasBounds;
    private boolean maximizes;

    private AmplReader(AmplHeader header, Items items, AmplNames given) {
        this.header = header;
        this.items = items;
        this.given = given;
        Variable vector = Variable.vector("x", header.variables);
        x = model.declare(given.columns().size() == header.variables ? vector.withLabels(given.columns()) : vector);
        expressions = new AmplExpressions(items, x.matrix, header.definedVariables);
        constraints = new Functions("constraint", header.constraints);
        objectives = new Functions("objective", header.objectives);
        names = new String[header.constraints];
        lower = new double[header.constraints];
        upper = new double[header.constraints];
    }

    /** Reads either form from the bytes of a file. */
    public static AmplProblem read(String name, byte[] bytes, AmplNames given, boolean relaxIntegers) {
        int form = bytes.length == 0 ? 'g' : Character.toLowerCase(bytes[0]);
        if (form != 'b' && form != 'z') {
            return read(new Source(name, TextFiles.normalize(bytes)), given, relaxIntegers);
        }
        int end = 0;
        for (int lines = 0; lines < AmplHeader.LINES && end < bytes.length; end++) {
            lines += bytes[end] == '\n' ? 1 : 0;
        }
        Source text = new Source(name, TextFiles.normalize(Arrays.copyOf(bytes, end)));
        AmplHeader header = new AmplHeader(new Fields(text, "", "#"), bytes.length, relaxIntegers);
        return read(
                header, new BinaryItems(ByteBuffer.wrap(bytes).position(end).order(header.order), form == 'z'), given);
    }

    /** Reads the text form. */
    public static AmplProblem read(Source source, AmplNames given, boolean relaxIntegers) {
        Fields fields = new Fields(source, "", "#");
        return read(new AmplHeader(fields, source.bytes.length, relaxIntegers), new TextItems(source, fields), given);
    }

    private static AmplProblem read(AmplHeader header, Items items, AmplNames given) {
        try {
            return new AmplReader(header, items, given).readAll();
        } catch (InvalidInputException failure) {
            throw items.locate(items.position(), failure);
        }
    }

    private AmplProblem readAll() {
        for (int letter = items.nextSegment(); letter >= 0; letter = items.nextSegment()) {
            readSegment(letter);
        }
        if (!hasBounds || (!hasRanges && header.constraints > 0)) {
            throw items.error("the file is cut short: segment " + (hasBounds ? "r" : "b") + " is missing");
        }
        constraints.requireComplete(header.jacobianEntries);
        objectives.requireComplete(header.gradientEntries);
        if (header.objectives > 0) {
            model.setObjective(objectives.body(0), maximizes);
        }
        List<String> labels = hasRowNames() ? given.rows().subList(0, names.length) : Arrays.asList(names);
        Set<String> distinct = new HashSet<>(labels);
        boolean labelled = distinct.size() == names.length
                && labels.stream()
                        .noneMatch(label ->
                                distinct.contains(label + " (lower)") || distinct.contains(label + " (upper)"));
        for (int row = 0; row < names.length; row++) {
            addConstraints(row, labelled ? labels.get(row) : "C" + row);
        }
        IntList crossed = restateCrossedBounds(new HashSet<>(labels));
        return new AmplProblem(
                model.build(this::warnings),
                names.length,
                rowOf,
                crossed,
                header.options,
                header.tolerance,
                header.wantsSuffixes);
    }

    /** Bounds never give way, so those that contradict each other become constraints, and x lies between them. */
    private IntList restateCrossedBounds(Set<String> taken) {
        IntList crossed = new IntList();
        for (int k = 0; k < header.variables; k++) {
            double least = x.lower[k];
            double most = x.upper[k];
            if (least > most) {
                String name = "bounds of " + x.declared.entryName(k);
                while (!taken.add(name)) {
                    name += "'";
                }
                Matrix entry = Matrix.of(x.matrix.get(k));
                model.add(name + " (lower)", Condition.of(entry, Comparison.AT_LEAST, Matrix.of(least)));
                model.add(name + " (upper)", Condition.of(entry, Comparison.AT_MOST, Matrix.of(most)));
                x.lower[k] = most;
                x.upper[k] = least;
                crossed.add(k);
            }
        }
        return crossed;
    }

    private boolean hasRowNames() {
        return given.rows().size() == names.length + header.objectives
                || given.rows().size() == names.length;
    }

    private List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        if (header.hasIntegers) {
            warnings.add(Integers.relaxed());
        }
        if (!given.rows().isEmpty() && !hasRowNames()) {
            warnings.add(AmplNames.misfit(
                    ".row", given.rows().size(), names.length + header.objectives, "constraints and objectives"));
        }
        if (!given.columns().isEmpty() && x.declared.labels().isEmpty()) {
            warnings.add(AmplNames.misfit(".col", given.columns().size(), header.variables, "variables"));
        }
        return warnings;
    }

    private void addConstraints(int row, String name) {
        Matrix body = constraints.body(row);
        if (lower[row] == upper[row]) {
            add(row, name, Condition.of(body, Comparison.EQUAL, Matrix.of(lower[row])));
            return;
        }
        boolean range = Double.isFinite(lower[row]) && Double.isFinite(upper[row]);
        if (Double.isFinite(lower[row])) {
            add(row, range ? name + " (lower)" : name, Condition.of(body, Comparison.AT_LEAST, Matrix.of(lower[row])));
        }
        if (Double.isFinite(upper[row])) {
            add(row, range ? name + " (upper)" : name, Condition.of(body, Comparison.AT_MOST, Matrix.of(upper[row])));
        }
    }

    private void add(int row, String name, Condition condition) {
        model.add(name, condition);
        rowOf.add(row);
    }

    private void readSegment(int letter) {
        switch (letter) {
            case 'C' -> readConstraint();
            case 'O' -> readObjective();
            case 'J' -> constraints.readLinearPart();
            case 'G' -> objectives.readLinearPart();
            case 'V' -> expressions.define();
            case 'r' -> {
                readLimits(hasRanges, lower, upper);
                hasRanges = true;
            }
            case 'b' -> {
                readLimits(hasBounds, x.lower, x.upper);
                hasBounds = true;
            }
            case 'x' -> readStart();
            case 'd' -> skipPairs(items.count(), true);
            case 'k', 'K' -> skipCounts(items.count());
            case 'S' -> skipSuffix();
            case 'F' -> throw items.error(AmplHeader.NO_FUNCTIONS);
            case 'L' -> throw items.error(AmplHeader.NO_LOGICAL);
            default -> throw items.error("expected the beginning of a segment, but found " + items.quoted());
        }
    }

    private void readConstraint() {
        int row = constraints.newIndex(constraints.nonlinear);
        // Writers put the modeller's name, if they give it, in a comment.
        String label = Source.label(items.comment());
        names[row] = label.isEmpty() ? "C" + row : label;
        constraints.nonlinear[row] = expressions.read().requireFinite();
    }

    private void readObjective() {
        int index = objectives.newIndex(objectives.nonlinear);
        boolean maximize = items.integer("the sense", 0, 1) == 1;
        maximizes = index == 0 ? maximize : maximizes;
        objectives.nonlinear[index] = expressions.read().requireFinite();
    }

    private void readLimits(boolean seen, double[] least, double[] most) {
        if (seen) {
            throw items.error("this segment is given twice");
        }
        for (int k = 0; k < least.length; k++) {
            int type = items.typeOfBound();
            if (type == 5) {
                throw items.error(AmplHeader.NO_COMPLEMENTARITY);
            }
            int position = items.position();
            least[k] = type == 1 || type == 3 ? Double.NEGATIVE_INFINITY : items.bound();
            most[k] = type == 4 ? least[k] : type == 2 || type == 3 ? Double.POSITIVE_INFINITY : items.bound();
            items.endLine();
            if (least[k] > Double.MAX_VALUE || most[k] < -Double.MAX_VALUE) {
                throw items.locate(
                        position,
                        new InvalidInputException(
                                "no finite number is at least " + least[k] + " and at most " + most[k]));
            }
        }
    }

    private void readStart() {
        for (int left = items.count(); left > 0; left--) {
            int index = items.line("a starting value").integer("the variable", 0, header.variables - 1);
            x.start[index] = items.number("the starting value");
            items.endLine();
        }
    }

    private void skipSuffix() {
        int kind = items.integer("the kind of suffix", 0, Integer.MAX_VALUE);
        int count = items.count();
        String name = items.word("the name of the suffix");
        if (count > 0 && (name.equals("sosno") || name.equals("sos"))) {
            throw items.error("special ordered sets are not supported");
        }
        skipPairs(count, (kind & REAL_SUFFIX) != 0);
    }

    private void skipPairs(int count, boolean real) {
        for (int k = 0; k < count; k++) {
            items.line("part of a segment").integer("the index", 0, Integer.MAX_VALUE);
            items.skip(real ? Double.BYTES : Integer.BYTES);
        }
    }

    private void skipCounts(int count) {
        for (int k = 0; k < count; k++) {
            items.line("part of a segment").count();
        }
    }

    /** The constraints or the objectives. Each is the sum of a nonlinear and a linear part, given far apart. */
    private final class Functions {
        private final String what;
        private final @Nullable Scalar[] nonlinear;
        private final @Nullable Scalar[] linear;
        private long linearTerms;

        Functions(String what, int count) {
            this.what = what;
            nonlinear = new Scalar[count];
            linear = new Scalar[count];
        }

        int newIndex(@Nullable Scalar[] parts) {
            int index = items.integer("the index", 0, parts.length - 1);
            if (parts[index] != null) {
                throw items.error("this part of " + what + " " + index + " is given twice");
            }
            return index;
        }

        void readLinearPart() {
            int index = newIndex(linear);
            int count = items.count();
            linear[index] = expressions.readLinear(count);
            linearTerms += count;
        }

        void requireComplete(int declaredTerms) {
            for (int index = 0; index < nonlinear.length; index++) {
                if (nonlinear[index] == null) {
                    throw items.error("the file is cut short: the expression of " + what + " " + index + " is missing");
                }
            }
            if (linearTerms < declaredTerms) {
                throw items.error("the file is cut short: the header promises " + declaredTerms + " linear terms of "
                        + what + "s, and there are " + linearTerms);
            }
        }

        Matrix body(int index) {
            Scalar first = Objects.requireNonNull(nonlinear[index]);
            Scalar second = linear[index];
            return Matrix.of(second == null ? first : first.plus(second));
        }
    }
}
