package org.nsdp.model.internal.ampl;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.formulation.Integers;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.text.Decimals;
import org.nsdp.model.internal.text.Fields;

/** The ten lines of counts that begin an AMPL file. Reading them refuses what the solver cannot take. */
final class AmplHeader {
    static final String NO_LOGICAL = "logical constraints are not supported";
    static final String NO_COMPLEMENTARITY =
            "complementarity constraints are not supported; write them as inequalities and a product";
    static final String NO_FUNCTIONS = "external functions are not supported";

    static final int LINES = 10;

    private static final int MOST_OPTIONS = 9;
    private static final int BIG_ENDIAN = 2;
    private static final int BYTES_PER_ITEM = 300;

    final int variables;
    final int constraints;
    final int objectives;
    final int jacobianEntries;
    final int gradientEntries;
    final int definedVariables;

    final boolean hasIntegers;
    /** Whether the writer reads what follows x in a solution. */
    final boolean wantsSuffixes;

    final ByteOrder order;
    /** The options of the first line, which a solution gives back. A tolerance follows them if the second is 3. */
    final List<String> options = new ArrayList<>();

    String tolerance = "";

    private final Fields fields;

    AmplHeader(Fields fields, int fileLength, boolean relaxIntegers) {
        this.fields = fields;
        readOptions();
        variables = nextLine().integer("the number of variables", 1, Matrix.MOST_ENTRIES);
        constraints = count(fields.then("the number of constraints"));
        objectives = count(fields.then("the number of objectives"));
        requireRoom((long) variables + constraints + objectives, fileLength);
        refuseFrom(2, NO_LOGICAL);
        nextLine().then("the number of nonlinear objectives");
        refuseFrom(0, NO_COMPLEMENTARITY);
        count(nextLine());
        count(nextLine());
        refuse(nextLine().then("the number of functions"), NO_FUNCTIONS);
        order = fields.nextField() && fields.numberOrNaN() == BIG_ENDIAN
                ? ByteOrder.BIG_ENDIAN
                : ByteOrder.LITTLE_ENDIAN;
        wantsSuffixes = fields.nextField() && fields.numberOrNaN() % 2 == 1;
        boolean integers = false;
        nextLine();
        do {
            integers |= count(fields) > 0;
            if (integers && !relaxIntegers) {
                throw fields.error(Integers.REFUSAL);
            }
        } while (fields.nextField());
        hasIntegers = integers;
        jacobianEntries = count(nextLine());
        gradientEntries = count(fields.then("the number of gradient entries"));
        count(nextLine());
        long defined = count(nextLine());
        while (fields.nextField()) {
            defined += count(fields);
        }
        requireRoom(defined, fileLength);
        definedVariables = (int) defined;
    }

    private void readOptions() {
        if ("gbz".indexOf(Character.toLowerCase(fields.line("the header").initial())) < 0) {
            throw fields.error("this is not an AMPL .nl file, which begins with 'g' or, in binary form, with 'b'");
        }
        double count = ++fields.start < fields.end || fields.nextField() ? fields.numberOrNaN() : 0;
        while (options.size() < Math.min(count, MOST_OPTIONS)
                && fields.nextField()
                && Double.isFinite(fields.numberOrNaN())) {
            options.add(Decimals.show(fields.numberOrNaN()));
        }
        if (options.size() > 1 && options.get(1).equals("3")) {
            tolerance = fields.nextField() && Double.isFinite(fields.numberOrNaN())
                    ? Double.toString(fields.numberOrNaN())
                    : "0";
        }
    }

    private Fields nextLine() {
        return fields.line("part of the header");
    }

    private static int count(Fields at) {
        return at.integer("a count in the header", 0, Integer.MAX_VALUE);
    }

    private void requireRoom(long items, int fileLength) {
        if (items > fileLength) {
            throw fields.error("the file is cut short: it is too small for the counts on this line");
        }
        Capacity.require("a problem of this size", (double) items, BYTES_PER_ITEM);
    }

    private static void refuse(Fields at, String reason) {
        if (count(at) > 0) {
            throw at.error(reason);
        }
    }

    /** Refuses any count above 0 in the rest of the line, but for the first few. */
    private void refuseFrom(int skipped, String reason) {
        for (int k = 0; fields.nextField(); k++) {
            if (k >= skipped) {
                refuse(fields, reason);
            }
        }
    }
}
