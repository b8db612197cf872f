package org.nsdp.model.internal.ampl;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.formulation.Comparison;
import org.nsdp.model.internal.formulation.Condition;
import org.nsdp.model.internal.formulation.Formulation;
import org.nsdp.model.internal.formulation.Unknown;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.text.Fields;
import org.nsdp.model.internal.text.Source;

/** Reads the text form of AMPL's .nl format: a header, and then segments that each begin with a letter. */
public final class AmplReader {
    private final Source source;
    private final Fields fields;
    private final AmplHeader header;
    private final Formulation model = new Formulation();
    private final Unknown x;
    private final AmplExpressions expressions;
    private final Functions constraints;
    private final Functions objectives;
    private final String[] names;
    private final double[] lower;
    private final double[] upper;
    private boolean hasRanges;
    private boolean hasBounds;
    private boolean maximizes;

    private AmplReader(Source source, Fields fields) {
        this.source = source;
        this.fields = fields;
        header = new AmplHeader(fields, source.bytes.length);
        x = model.declare(Variable.vector("x", header.variables));
        expressions = new AmplExpressions(source, fields, x.matrix, header.definedVariables);
        constraints = new Functions("constraint", header.constraints);
        objectives = new Functions("objective", header.objectives);
        names = new String[header.constraints];
        lower = new double[header.constraints];
        upper = new double[header.constraints];
    }

    public static Problem read(Source source) {
        Fields fields = new Fields(source, "", "#");
        try {
            return new AmplReader(source, fields).readAll();
        } catch (InvalidInputException failure) {
            throw source.locate(fields.start, failure);
        }
    }

    private Problem readAll() {
        while (fields.nextLine()) {
            readSegment();
        }
        if (!hasBounds || (!hasRanges && header.constraints > 0)) {
            throw fields.error("the file is cut short: segment " + (hasBounds ? "r" : "b") + " is missing");
        }
        constraints.requireComplete(header.jacobianEntries);
        objectives.requireComplete(header.gradientEntries);
        if (header.objectives > 0) {
            model.setObjective(objectives.body(0), maximizes);
        }
        boolean labelled = new HashSet<>(Arrays.asList(names)).size() == names.length;
        for (int row = 0; row < names.length; row++) {
            addConstraint(row, labelled ? names[row] : "C" + row);
        }
        return model.build();
    }

    private void addConstraint(int row, String name) {
        Matrix body = constraints.body(row);
        if (lower[row] == upper[row]) {
            model.add(name, Condition.of(body, Comparison.EQUAL, Matrix.of(lower[row])));
            return;
        }
        boolean range = Double.isFinite(lower[row]) && Double.isFinite(upper[row]);
        if (Double.isFinite(lower[row])) {
            model.add(range ? name + " (lower)" : name, Condition.of(body, Comparison.AT_LEAST, Matrix.of(lower[row])));
        }
        if (Double.isFinite(upper[row])) {
            model.add(range ? name + " (upper)" : name, Condition.of(body, Comparison.AT_MOST, Matrix.of(upper[row])));
        }
    }

    private void readSegment() {
        switch (fields.initial()) {
            case 'C' -> readConstraint();
            case 'O' -> readObjective();
            case 'J' -> constraints.readLinearPart();
            case 'G' -> objectives.readLinearPart();
            case 'V' -> {
                fields.afterInitial("the defined variable");
                expressions.define();
            }
            case 'r' -> {
                readLimits(hasRanges, lower, upper);
                hasRanges = true;
            }
            case 'b' -> {
                readLimits(hasBounds, x.lower, x.upper);
                hasBounds = true;
            }
            case 'x' -> readStart();
            case 'd', 'k' -> skipLines(count(fields.afterInitial("the count")));
            case 'S' -> skipSuffix();
            case 'F' -> throw fields.error(AmplHeader.NO_FUNCTIONS);
            case 'L' -> throw fields.error(AmplHeader.NO_LOGICAL);
            default -> throw fields.error("expected the beginning of a segment, but found " + fields.quoted());
        }
    }

    private static int count(Fields at) {
        return at.integer("the count", 0, Integer.MAX_VALUE);
    }

    private void readConstraint() {
        int row = constraints.newIndex(constraints.nonlinear);
        expressions.requireEndOfLine();
        // Writers put the modeller's name, if they give it, in a comment of one word.
        int end = source.endOfLine(fields.start);
        String label = fields.start < end ? source.text(fields.start + 1, end).strip() : "";
        names[row] = label.isEmpty() || label.indexOf(' ') >= 0 ? "C" + row : label;
        constraints.nonlinear[row] = expressions.read();
    }

    private void readObjective() {
        int index = objectives.newIndex(objectives.nonlinear);
        boolean maximize = fields.then("the sense").integer("the sense", 0, 1) == 1;
        maximizes = index == 0 ? maximize : maximizes;
        objectives.nonlinear[index] = expressions.read();
    }

    private void readLimits(boolean seen, double[] least, double[] most) {
        if (seen) {
            throw fields.error("this segment is given twice");
        }
        for (int k = 0; k < least.length; k++) {
            int type = fields.line("a line of bounds").integer("the type of bound", 0, 5);
            if (type == 5) {
                throw fields.error(AmplHeader.NO_COMPLEMENTARITY);
            }
            int position = fields.start;
            least[k] = type == 1 || type == 3 ? Double.NEGATIVE_INFINITY : limit();
            most[k] = type == 4 ? least[k] : type == 2 || type == 3 ? Double.POSITIVE_INFINITY : limit();
            expressions.requireEndOfLine();
            boolean unreachable = least[k] > Double.MAX_VALUE || most[k] < -Double.MAX_VALUE;
            // A constraint's range may give way, and a variable's bounds may not.
            if (unreachable || (least == x.lower && least[k] > most[k])) {
                throw source.error(
                        position, "the bounds contradict each other: at least " + least[k] + " and at most " + most[k]);
            }
        }
    }

    private double limit() {
        double value = fields.then("the bound").numberOrNaN();
        if (!Double.isNaN(value)) {
            return value;
        }
        return switch (fields.text().toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            default -> fields.number("the bound");
        };
    }

    private void readStart() {
        for (int left = count(fields.afterInitial("the count")); left > 0; left--) {
            int index = fields.line("a starting value").integer("the variable", 0, header.variables - 1);
            x.start[index] = fields.then("the starting value").number("the starting value");
            expressions.requireEndOfLine();
        }
    }

    private void skipSuffix() {
        int count = count(fields.afterInitial("the kind of suffix").then("the count"));
        String name = fields.then("the name of the suffix").text();
        if (count > 0 && (name.equals("sosno") || name.equals("sos"))) {
            throw fields.error("special ordered sets are not supported");
        }
        skipLines(count);
    }

    private void skipLines(int count) {
        for (int k = 0; k < count; k++) {
            fields.line("part of a segment").integer("the index or count", 0, Integer.MAX_VALUE);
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
            int index = fields.afterInitial("the index").integer("the index", 0, parts.length - 1);
            if (parts[index] != null) {
                throw fields.error("this part of " + what + " " + index + " is given twice");
            }
            return index;
        }

        void readLinearPart() {
            int index = newIndex(linear);
            int count = count(fields.then("the count"));
            linear[index] = expressions.readLinear(count);
            linearTerms += count;
        }

        void requireComplete(int declaredTerms) {
            for (int index = 0; index < nonlinear.length; index++) {
                if (nonlinear[index] == null) {
                    throw fields.error(
                            "the file is cut short: the expression of " + what + " " + index + " is missing");
                }
            }
            if (linearTerms < declaredTerms) {
                throw fields.error("the file is cut short: the header promises " + declaredTerms + " linear terms of "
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
