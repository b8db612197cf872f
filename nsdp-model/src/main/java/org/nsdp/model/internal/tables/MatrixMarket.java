package org.nsdp.model.internal.tables;

import java.util.List;
import java.util.Locale;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Assembly;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.text.Fields;
import org.nsdp.model.internal.text.Source;

/** Reads NIST's Matrix Market format: a banner, comments, the sizes, and the entries as coordinates or by columns. */
public final class MatrixMarket {
    private static final String BANNER = "%%matrixmarket";

    private final Source source;
    private final Fields fields;
    private final boolean coordinates;
    private final boolean pattern;
    /** The factor between an entry and its mirror image, or 0 if both are stored. */
    private final int mirror;

    private MatrixMarket(Source source) {
        this.source = source;
        fields = new Fields(source, "", "%");
        if (!hasBanner(source)) {
            throw source.error(
                    0, "a Matrix Market file begins with a line such as %%MatrixMarket matrix coordinate real general");
        }
        Fields banner = new Fields(source, "", "").line("the banner");
        word(banner, "matrix");
        coordinates = word(banner, "coordinate", "array").equals("coordinate");
        String field = word(banner, "real", "double", "integer", "unsigned-integer", "pattern", "complex");
        pattern = field.equals("pattern");
        if (field.equals("complex") || (pattern && !coordinates)) {
            throw banner.error(
                    pattern
                            ? "a pattern needs coordinates"
                            : "the matrix is complex, and a model has only real numbers; save its real and imaginary parts as two files");
        }
        String symmetry = word(banner, "general", "symmetric", "skew-symmetric", "hermitian");
        mirror = symmetry.equals("general") ? 0 : symmetry.equals("skew-symmetric") ? -1 : 1;
    }

    public static boolean hasBanner(Source source) {
        Fields first = new Fields(source, "", "");
        return first.nextLine()
                && (first.text().equalsIgnoreCase(BANNER) || first.text().equalsIgnoreCase(BANNER.substring(1)));
    }

    private static String word(Fields banner, String... choices) {
        String expected = String.join(" or ", choices);
        String word = banner.then(expected).text().toLowerCase(Locale.ROOT);
        if (!List.of(choices).contains(word)) {
            throw banner.error("expected " + expected + ", but found " + banner.quoted());
        }
        return word;
    }

    public static Matrix read(Source source) {
        MatrixMarket reader = new MatrixMarket(source);
        try {
            return reader.readAll();
        } catch (InvalidInputException failure) {
            throw source.locate(reader.fields.start, failure);
        }
    }

    private Matrix readAll() {
        int rows = fields.line("the line of sizes").integer("the number of rows", 0, Matrix.MOST_ENTRIES);
        int columns = fields.then("the number of columns").integer("the number of columns", 0, Matrix.MOST_ENTRIES);
        if (mirror != 0 && rows != columns) {
            throw fields.error(
                    "a matrix with symmetric storage must be square, but this one is " + rows + "x" + columns);
        }
        Matrix matrix = coordinates ? readCoordinates(rows, columns) : readArray(rows, columns);
        if (fields.nextLine()) {
            throw fields.error("there are more entries than the line of sizes declares");
        }
        return matrix;
    }

    private Matrix readCoordinates(int rows, int columns) {
        int count = fields.then("the number of entries").integer("the number of entries", 0, Matrix.MOST_ENTRIES);
        fields.requireEndOfLine();
        Assembly result = new Assembly(rows, columns, Math.min(count, source.bytes.length / 4));
        int triangle = 0;
        for (int k = 1; k <= count; k++) {
            nextEntry(k, count);
            int position = fields.start;
            int i = fields.integer("the row", 1, rows) - 1;
            int j = fields.then("the column").integer("the column", 1, columns) - 1;
            double value = pattern ? 1 : fields.then("the value").numberOrInfinity("the value");
            fields.requireEndOfLine();
            if (mirror != 0 && triangle * Integer.signum(i - j) < 0) {
                throw source.error(
                        position,
                        "symmetric storage has one triangle, and this entry lies in the other; declare the matrix general, or keep one");
            }
            if (mirror < 0 && i == j && value != 0) {
                throw source.error(position, "the diagonal of a skew-symmetric matrix is 0");
            }
            triangle = i == j ? triangle : Integer.signum(i - j);
            add(result, i, j, value);
        }
        return result.finish();
    }

    private Matrix readArray(int rows, int columns) {
        fields.requireEndOfLine();
        long count = mirror == 0
                ? Matrix.checkedSize(rows, columns)
                : (Matrix.checkedSize(rows, columns) + (long) mirror * rows) / 2;
        Assembly result = Assembly.full(rows, columns);
        int k = 0;
        for (int j = 0; j < columns; j++) {
            for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
                nextEntry(++k, count);
                add(result, i, j, fields.numberOrInfinity("the value"));
                fields.requireEndOfLine();
            }
        }
        return result.finish();
    }

    private void nextEntry(int number, long count) {
        if (!fields.nextLine()) {
            throw fields.error("the file is cut short: it has " + (number - 1) + " of its " + count + " entries");
        }
    }

    private void add(Assembly result, int i, int j, double value) {
        result.add(i, j, Scalar.of(value));
        if (mirror != 0 && i != j) {
            result.add(j, i, Scalar.of(mirror * value));
        }
    }
}
