package org.nsdp.model.internal.sdpa;

import java.util.BitSet;
import org.nsdp.api.Cones;
import org.nsdp.api.Constraint;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Problem;
import org.nsdp.api.ProblemDeclaration;
import org.nsdp.api.Variable;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.formulation.Integers;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.text.Decimals;
import org.nsdp.model.internal.text.Fields;
import org.nsdp.model.internal.text.Source;

/** Reads SDPA's sparse and dense formats: minimise c'x with Σ x_i·F_i − F_0 ⪰ 0, where the F are block diagonal. */
public final class SdpaReader {
    private static final int MOST = Matrix.MOST_ENTRIES;
    /** A larger block cannot be stored in full, but is read as a diagonal one if it is that. */
    private static final int LARGEST_FULL_ORDER = (int) Math.sqrt(MOST);

    private static final int FIELDS_OF_ENTRY = 5;
    private static final int BYTES_PER_BLOCK = 200;
    private static final int BYTES_PER_ROW = 32;

    private final Source source;
    private final Fields fields;
    private final boolean relaxIntegers;
    private boolean hasIntegers;
    private boolean pastTitle;
    private final BitSet takenAsDiagonal = new BitSet();
    private int variables;
    /** The order of each block, negative for a diagonal one. */
    private int[] sizes = {};

    private SdpaReader(Source source, boolean relaxIntegers) {
        this.relaxIntegers = relaxIntegers;
        this.source = source;
        fields = new Fields(source, ",;(){}=", "#%");
    }

    /** The content tells the format. Only where it fits both does the file's name decide. */
    public static Problem read(Source source, boolean namedDense, boolean relaxIntegers) {
        SdpaReader reader = new SdpaReader(source, relaxIntegers);
        try {
            return reader.readAll(namedDense);
        } catch (InvalidInputException failure) {
            throw source.locate(reader.fields.start, failure);
        }
    }

    private Problem readAll(boolean namedDense) {
        variables = count("the number of variables");
        int blocks = count("the number of blocks");
        Capacity.require("a problem with this many blocks", blocks, BYTES_PER_BLOCK);
        readSizes(blocks);
        int[] offsets = new int[blocks];
        int rows = layOut(offsets);
        double[] costs = readCosts();
        SdpaEntries entries = new SdpaEntries(source, variables, rows);
        int afterCosts = source.endOfLine(fields.start);
        if (!nextMatrixLine()) {
            throw fields.error("the file is cut short: it has no matrix entry");
        }
        DenseMatrices dense = new DenseMatrices(fields, this::nextMatrixLine, sizes, variables);
        if (isDense(dense, namedDense, afterCosts)) {
            dense.readInto(entries, offsets);
        } else {
            do {
                readEntry(entries, offsets);
            } while (nextMatrixLine());
        }
        return declare().build(entries.toFunctions(costs));
    }

    /** A first line that is no sparse entry may still be one with a mistake in it, so more must speak for the dense form. */
    private boolean isDense(DenseMatrices dense, boolean namedDense, int afterCosts) {
        if (startsWithEntry()) {
            return (namedDense || (isBraced(afterCosts) && !hasOnlyEntries())) && dense.fillTheFile();
        }
        return namedDense || (!looksLikeEntry() && (isBraced(afterCosts) || dense.fillTheFile()));
    }

    /** The indices may be spelt as decimals, and a remark may follow the value. */
    private boolean startsWithEntry() {
        int position = fields.start;
        int[] most = {variables, sizes.length, MOST, MOST};
        boolean indices = true;
        for (int k = 0; indices && k < most.length; k++) {
            double index = fields.numberOrNaN();
            indices = index == Math.rint(index) && index >= Math.min(k, 1) && index <= most[k] && fields.nextField();
        }
        fields.moveTo(position);
        return indices;
    }

    private boolean isBraced(int afterCosts) {
        return source.text(afterCosts, fields.start).matches("(?s).*\\{\\s*");
    }

    private boolean hasOnlyEntries() {
        int position = fields.start;
        boolean entries = looksLikeEntry();
        while (entries && nextMatrixLine()) {
            entries = looksLikeEntry();
        }
        fields.moveTo(position);
        return entries;
    }

    private boolean nextMatrixLine() {
        return nextDataLine() && !isEndMark();
    }

    private ProblemDeclaration declare() {
        ProblemDeclaration declaration = Problem.declare()
                .variable(Variable.vector("x", variables))
                .objectiveDegree(Problem.Degree.LINEAR)
                .hasHessian(true);
        for (int block = 0; block < sizes.length; block++) {
            String name = "block " + (block + 1);
            int size = sizes[block];
            Constraint constraint = size < 0 ? Constraint.inequality(name, -size, 1) : Constraint.matrix(name, size);
            declaration.constraint(constraint.asAffine().asNegated());
        }
        if (hasIntegers) {
            declaration.warning(Integers.relaxed());
        }
        return declaration;
    }

    private boolean isEndMark() {
        if (!fields.text().equalsIgnoreCase("END")) {
            return false;
        }
        if (fields.nextField() || nextDataLine()) {
            throw fields.error("the file goes on after END; remove that line, or what follows it");
        }
        return true;
    }

    /** Moves to the next line that is no comment. */
    private boolean nextDataLine() {
        while (fields.nextLine()) {
            int initial = source.codePointAt(fields.start);
            if (initial == '*') {
                checkStarredLine();
            } else if (initial != '"' && initial != '“' && initial != '„') {
                return true;
            }
        }
        return false;
    }

    // Extensions of the format hide in comments, and so does a first field that overflowed.
    private void checkStarredLine() {
        int position = fields.start;
        String word = source.text(position, source.endOfLine(position))
                .replace('*', ' ')
                .strip();
        if (word.equalsIgnoreCase("RANK1")) {
            throw fields.error("the section *" + word + " is not supported: ranks are free");
        }
        if (word.equalsIgnoreCase("INTEGER")) {
            if (!relaxIntegers) {
                throw fields.error(Integers.REFUSAL);
            }
            hasIntegers = true;
        }
        int stars = fields.end - position;
        if (!pastTitle || !fields.text().replace("*", "").isEmpty()) {
            return;
        }
        int numbers = 0;
        while (fields.nextField()) {
            if (!Double.isNaN(fields.numberOrNaN())) {
                numbers++;
            } else if (fields.initial() != '*') {
                return;
            }
        }
        if (stars == 1 ? numbers == FIELDS_OF_ENTRY - 1 : numbers > 1 && numbers != FIELDS_OF_ENTRY) {
            throw source.error(
                    position, "asterisks stand for a number: the program that wrote the file had too narrow a field");
        }
    }

    private void requireDataLine(String what) {
        if (!nextDataLine()) {
            throw fields.error("the file is cut short: " + what + " is missing");
        }
    }

    /** Refuses a further number on the line. Any other text there is a label. */
    private void requireNoMoreNumbers(String after) {
        int previous = fields.end;
        if (fields.nextField() && !Double.isNaN(fields.numberOrNaN()) && !isRemark(previous)) {
            boolean comma = source.at(fields.start - 1) == ',' && Decimals.isDigit(source.at(fields.start - 2));
            throw fields.error("the number " + fields.quoted() + " is one too many after " + after
                    + (comma ? "; a decimal number is written with a point, not a comma" : ""));
        }
    }

    /** Returns whether the rest of the line is words in brackets, such as "(2 variables)", or follows a lone semicolon. */
    private boolean isRemark(int from) {
        return source.text(from, source.endOfLine(from)).matches("[^\\d]*[({=;].*\\p{L}{2}.*|[^\\d;]+;.*");
    }

    /** Returns a whole number. As in C, it ends where its digits do, so that a label may follow with no blank: 2mDIM. */
    private int leadingInteger(String what, int least, int most) {
        if (Double.isNaN(fields.numberOrNaN()) && fields.text().matches("[-+]?\\d+[\\p{L}:\"][^\\d]*")) {
            while (!Decimals.isDigit(source.at(fields.end - 1))) {
                fields.end--;
            }
        }
        return fields.integer(what, least, most);
    }

    private int count(String what) {
        requireDataLine(what);
        pastTitle = true;
        int count = leadingInteger(what, 1, MOST);
        if (count > source.bytes.length) {
            throw fields.error(what + " is " + count + ", but the file is too short to describe so many");
        }
        requireNoMoreNumbers(what);
        return count;
    }

    private void readSizes(int blocks) {
        sizes = new int[blocks];
        for (int block = 0; block < blocks; block++) {
            if (block == 0 || !fields.nextField()) {
                requireDataLine("a block size");
            }
            sizes[block] = leadingInteger("the block size", -MOST, MOST);
            if (sizes[block] > LARGEST_FULL_ORDER) {
                sizes[block] = -sizes[block];
                takenAsDiagonal.set(block);
            }
            if (sizes[block] == 0) {
                throw fields.error("a block cannot have the size 0");
            }
        }
        requireNoMoreNumbers("the sizes of " + blocks + " blocks");
    }

    /** Finds where each block begins in the constraint vector, diagonal ones first, and returns its length. */
    private int layOut(int[] offsets) {
        long rows = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            for (int block = 0; block < sizes.length; block++) {
                if (Integer.signum(sizes[block]) == sign) {
                    offsets[block] = (int) rows;
                    rows += sign < 0 ? -sizes[block] : Cones.packedSize(sizes[block]);
                }
            }
        }
        Capacity.require("a problem with these blocks", (double) rows, BYTES_PER_ROW);
        return (int) rows;
    }

    private double[] readCosts() {
        Capacity.require("a problem with this many variables", variables, 100);
        double[] costs = new double[variables];
        int onFirstLine = 0;
        for (int k = 0; k < variables; k++) {
            if (k == 0 || !fields.nextField()) {
                requireDataLine("a cost");
                onFirstLine = onFirstLine == 0 ? k : onFirstLine;
                if (k > 0 && onFirstLine != FIELDS_OF_ENTRY && looksLikeEntry()) {
                    throw fields.error(
                            "only " + k + " of the " + variables + " costs precede this line, which looks like a"
                                    + " matrix entry; complete them, or put them all on one line");
                }
            }
            costs[k] = fields.number("a cost");
        }
        requireNoMoreNumbers("the costs of " + variables + " variables");
        return costs;
    }

    private boolean looksLikeEntry() {
        int position = fields.start;
        int count = 0;
        boolean indices = true;
        do {
            double value = fields.numberOrNaN();
            indices &= count >= 4 || (fields.text().indexOf('.') < 0 && value >= Math.min(count, 1));
            count++;
        } while (fields.nextField() && !Double.isNaN(fields.numberOrNaN()));
        fields.moveTo(position);
        return indices && count == FIELDS_OF_ENTRY;
    }

    private void readEntry(SdpaEntries entries, int[] offsets) {
        int position = fields.start;
        int matrix = fields.integer("the matrix number", 0, variables);
        int block = fields.then("the block number").integer("the block number", 1, sizes.length) - 1;
        int order = Math.abs(sizes[block]);
        int i = fields.then("the row").integer("the row", 1, order) - 1;
        int j = fields.then("the column").integer("the column", 1, order) - 1;
        double value = fields.then("the value").number("the value");
        requireNoMoreNumbers("a matrix entry");
        if (sizes[block] > 0) {
            entries.add(matrix, offsets[block] + Cones.packedIndex(i, j), value, i != j, position);
        } else if (i == j) {
            entries.add(matrix, offsets[block] + i, value, false, position);
        } else if (value != 0) {
            String rule = takenAsDiagonal.get(block)
                    ? " has an order above " + LARGEST_FULL_ORDER + " and so must be diagonal"
                    : " is declared diagonal";
            throw source.error(position, "block " + (block + 1) + rule + ", but this entry lies off its diagonal");
        }
    }
}
