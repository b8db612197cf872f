package org.nsdp.model.internal.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Value;

/** One array in NumPy's .npy format: a mark, a version, a Python dictionary that describes the array, and its entries. */
final class NumpyArray {
    static final String MARK = "\u0093NUMPY";

    private static final int LONGEST_HEADER = 1 << 20;
    private static final int LONGEST_WORD = 64;
    private static final Pattern TYPE = Pattern.compile("['\"]descr['\"]: *['\"]([<>|=]?)(\\w)(\\d{0,9})");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]: *(True|False)");
    private static final Pattern SHAPE = Pattern.compile("['\"]shape['\"]: *\\(([\\dL, ]*)\\)");
    private static final Pattern EXTENT = Pattern.compile("\\d+");

    private final InputStream input;
    private final String name;
    private final String header;
    private final Matrices matrices;

    /** Reads no further than the header. */
    NumpyArray(InputStream input, String name) throws IOException {
        this.input = input;
        this.name = name;
        boolean marked = text(MARK.length()).equals(MARK);
        boolean firstVersion = next(2).get() == 1;
        int length =
                firstVersion ? next(Short.BYTES).getChar() : next(Integer.BYTES).getInt();
        if (!marked || length < 0 || length > LONGEST_HEADER) {
            throw Unusable.damaged();
        }
        header = text(length);
        matrices = new Matrices(
                name,
                EXTENT.matcher(find(SHAPE).group(1))
                        .results()
                        .mapToInt(extent -> (int) Double.parseDouble(extent.group()))
                        .toArray());
    }

    private ByteBuffer next(int length) throws IOException {
        return Numbers.take(input, length, ByteOrder.LITTLE_ENDIAN);
    }

    private String text(int length) throws IOException {
        return StandardCharsets.ISO_8859_1.decode(next(length)).toString();
    }

    private Matcher find(Pattern entry) {
        Matcher found = entry.matcher(header);
        if (!found.find()) {
            throw header.contains("'descr': [")
                    ? new InvalidInputException(name + " is a structured array; save each field as an array of its own")
                    : Unusable.damaged();
        }
        return found;
    }

    /** Reads an array that is one short word in ASCII. */
    String word() throws IOException {
        return new String(input.readNBytes(LONGEST_WORD), StandardCharsets.ISO_8859_1).replace("\0", "");
    }

    /** Reads the entries in the order of the file. */
    Numbers numbers() throws IOException {
        Matcher code = find(TYPE);
        char kind = code.group(2).charAt(0);
        Numbers.Type type = switch (kind) {
            case 'O' ->
                throw new InvalidInputException(
                        name + " is a pickle of Python objects, which is never loaded; save arrays of"
                                + " numbers, a sparse matrix with scipy.sparse.save_npz, or a list with scipy.io.savemat");
            case 'c' -> throw Unusable.COMPLEX.refuse(name);
            case 'S', 'U' -> throw Unusable.TEXT.refuse(name);
            default -> Numbers.Type.of(kind == 'b' ? 'u' : kind, Integer.parseInt("0" + code.group(3)), name);
        };
        ByteOrder order = code.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        return Numbers.read(input, matrices.checkedSize(), type, order, name);
    }

    /** Reads the array so that a[i, j, k] is the entry (i + 1, j + 1, k + 1). One of a single dimension is a column. */
    Value value() throws IOException {
        Numbers entries = numbers();
        if (find(ORDER).group(1).equals("True")) {
            return matrices.full(entries);
        }
        int rows = matrices.extent(0);
        int columns = matrices.extent(1);
        int pages = matrices.extent(2);
        return matrices.full(k -> entries.get((k % rows * columns + k / rows % columns) * pages + k / rows / columns));
    }
}
