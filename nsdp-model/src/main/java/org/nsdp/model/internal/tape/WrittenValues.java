package org.nsdp.model.internal.tape;

/** The values of the model as it was written: a helper has the value of its function, whatever x gives it. */
public final class WrittenValues extends Values {
    WrittenValues(Tape tape) {
        super(tape);
    }

    /** Evaluates a tape at a point, which needs only the declared variables. */
    public static WrittenValues at(Tape tape, double[] x) {
        WrittenValues values = new WrittenValues(tape);
        values.evaluate(x);
        return values;
    }

    /** Returns a scalar's value. */
    public double value(Scalar scalar) {
        return scalar.coefficient() * of[scalar.node()];
    }

    @Override
    double variable(int node, double[] x) {
        Helper helper = tape.helpers().get(node);
        if (helper == null) {
            return super.variable(node, x);
        }
        for (int k = 0; k < helper.arguments(); k++) {
            if (!Double.isFinite(value(helper.argument(k)))) {
                return Double.NaN;
            }
        }
        return helper.value(this::value);
    }
}
