package org.nsdp.model.internal.ampl;

import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Capacity;
import org.nsdp.model.internal.text.Fields;

/** The ten lines of counts that begin an AMPL file. Reading them refuses what the solver cannot take. */
final class AmplHeader {
    static final String NO_LOGICAL = "logical constraints are not supported";
    static final String NO_COMPLEMENTARITY =
            "complementarity constraints are not supported; write them as inequalities and a product";
    static final String NO_FUNCTIONS = "external functions are not supported";

    private static final int BYTES_PER_ITEM = 300;

    final int variables;
    final int constraints;
    final int objectives;
    final int jacobianEntries;
    final int gradientEntries;
    final int definedVariables;

    private final Fields fields;

    AmplHeader(Fields fields, int fileLength) {
        this.fields = fields;
        requireTextForm();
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
        String noIntegers = "integer and binary variables are not supported; relax them to continuous ones";
        refuse(nextLine(), noIntegers);
        refuseFrom(0, noIntegers);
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

    private void requireTextForm() {
        int initial = Character.toLowerCase(fields.line("the header").initial());
        if (initial == 'b') {
            throw fields.error("this is the binary form of .nl, which is not supported; write the text form,"
                    + " in AMPL with 'write gNAME;'");
        }
        if (initial != 'g') {
            throw fields.error("this is not an AMPL .nl file in text form, which begins with 'g'");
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
