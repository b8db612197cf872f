package org.nsdp.model.internal.data;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.arrays.Capacity;
import org.nsdp.model.internal.matrix.Assembly;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.MatrixList;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.tape.Scalar;
import org.nsdp.model.internal.text.Source;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;

/**
 * Reads one element of a MAT file. MFL decodes its numbers one matrix at a time, once the sizes have been checked: a
 * cell array of sparse matrices is far larger in the file's layout than in ours.
 */
final class MatArrays {
    // The classes of arrays, their flags, and the types of elements.
    private static final int CELL = 1;
    private static final int STRUCT = 2;
    private static final int CHARACTERS = 4;
    private static final int SPARSE = 5;
    private static final int UINT8 = 9;
    private static final int UINT64 = 15;
    private static final int OPAQUE = 17;
    private static final int COMPLEX = 0x800;
    private static final int LOGICAL = 0x200;
    private static final int TYPE_INT8 = 1;
    private static final int TYPE_UINT8 = 2;
    private static final int TYPE_INT32 = 5;
    private static final int TYPE_UINT32 = 6;
    private static final int TYPE_MATRIX = 14;

    private static final int LONGEST_FIELD = 4096;
    private static final int BYTES_PER_ITEM = 120;
    private static final int BYTES_PER_ENTRY = 20;
    private static final int COPIES_OF_BYTES = 3;

    /** What precedes an array's numbers, and how many bytes follow. */
    private record Head(int flags, IntBuffer dimensions, String name, long rest) {
        int kind() {
            return flags & 0xFF;
        }

        int extent(int dimension) {
            return dimension < dimensions.limit() ? dimensions.get(dimension) : 1;
        }
    }

    private final InputStream input;
    private final ByteOrder order;
    private long position;

    /** Takes a stream that supports marks. */
    MatArrays(InputStream input, ByteOrder order) {
        this.input = input;
        this.order = order;
    }

    static InvalidInputException damaged() {
        return new InvalidInputException("the file is damaged; copy or save it again");
    }

    /** Reads no further than the name. */
    String name() throws IOException {
        return head().name;
    }

    Value read() throws IOException {
        Head head = head();
        if (head.kind() != CELL) {
            return numbers(head, head.name);
        }
        int rows = head.extent(0);
        int columns = head.extent(1);
        if (head.dimensions.limit() > 2) {
            throw new InvalidInputException(
                    head.name + " is a cell array of more than two dimensions; save " + head.name + "(:)");
        }
        Capacity.require("a list of this length", (double) rows * columns, BYTES_PER_ITEM);
        List<Matrix> items = new ArrayList<>();
        double held = 0;
        while (items.size() < rows * columns) {
            String subject = head.name + "{" + (items.size() + 1) + "}";
            if (!(numbers(head(), subject) instanceof Matrix item)) {
                throw new InvalidInputException(subject + " is a three-way array, and a list holds only matrices");
            }
            items.add(item);
            held += (double) item.held();
            Capacity.require("the list " + head.name, held, BYTES_PER_ENTRY);
        }
        return new MatrixList(items, rows, columns, false);
    }

    private Head head() throws IOException {
        ByteBuffer tag = next(MatFile.TAG_BYTES);
        if (tag.getInt() != TYPE_MATRIX) {
            throw damaged();
        }
        long end = position + Integer.toUnsignedLong(tag.getInt());
        if (end == position) {
            return new Head(0, IntBuffer.allocate(2), "", 0);
        }
        ByteBuffer flags = field();
        if (flags.limit() != 2 * Integer.BYTES) {
            throw damaged();
        }
        IntBuffer dimensions = (flags.getInt(0) & 0xFF) == OPAQUE ? IntBuffer.allocate(2) : field().asIntBuffer();
        String name = Source.label(StandardCharsets.UTF_8.decode(field()).toString());
        if (dimensions.limit() < 2
                || end < position
                || IntStream.range(0, dimensions.limit()).anyMatch(k -> dimensions.get(k) < 0)) {
            throw damaged();
        }
        return new Head(flags.getInt(0), dimensions, name, end - position);
    }

    /** Reads a short element. One of up to four bytes may have its length in the upper half of its type. */
    private ByteBuffer field() throws IOException {
        int packed = next(Integer.BYTES).getInt() >>> Short.SIZE;
        int length = packed > 0 ? packed : next(Integer.BYTES).getInt();
        if (packed > Integer.BYTES || length < 0 || length > LONGEST_FIELD) {
            throw damaged();
        }
        return next(packed > 0 ? Integer.BYTES : padded(length)).limit(length);
    }

    private static int padded(int length) {
        return (length + 7) & -8;
    }

    private ByteBuffer next(int length) throws IOException {
        byte[] bytes = input.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        position += length;
        return ByteBuffer.wrap(bytes).order(order);
    }

    private static void requireRealNumbers(Head head, String subject) {
        String problem = switch (head.kind()) {
            case CELL -> "a cell array within another; save each list under a name of its own";
            case STRUCT -> "a struct; save its fields as arrays, in MATLAB with save('FILE.mat', '-struct', 's')";
            case CHARACTERS -> "text, and a param is a matrix of numbers";
            default ->
                head.kind() < SPARSE || head.kind() > UINT64
                        ? "an object; save its matrices, such as [A, B, C, D] = ssdata(sys) of a system, or table2array(T) of a table"
                        : (head.flags & COMPLEX) != 0
                                ? "complex, and a model has only real numbers; save its real and imaginary parts as two arrays. A Hermitian"
                                        + " X + iY is positive semidefinite exactly if [X, -Y; Y, X] is"
                                : IntStream.range(3, head.dimensions.limit()).anyMatch(k -> head.extent(k) != 1)
                                        ? "an array of more than three dimensions; reshape it to three"
                                        : "";
        };
        if (!problem.isEmpty()) {
            throw new InvalidInputException(subject + " is " + problem);
        }
    }

    /** Octave gives a sparse logical matrix the class of a full one, and its row indices give it away. */
    private Head withTrueClass(Head head) throws IOException {
        if ((head.flags & LOGICAL) == 0 || head.kind() != UINT8 || head.rest < MatFile.TAG_BYTES) {
            return head;
        }
        input.mark(MatFile.TAG_BYTES);
        ByteBuffer tag = next(MatFile.TAG_BYTES);
        input.reset();
        position -= MatFile.TAG_BYTES;
        boolean indices = (tag.getInt(0) & 0xFFFF) == TYPE_INT32 && after(tag, 0) < head.rest;
        return indices ? new Head(LOGICAL | SPARSE, head.dimensions, head.name, head.rest) : head;
    }

    private Value numbers(Head declared, String subject) throws IOException {
        Head head = withTrueClass(declared);
        if (head.flags == 0 && head.rest == 0) {
            return Matrix.filled(0, 0, 0);
        }
        requireRealNumbers(head, subject);
        if (head.kind() != SPARSE) {
            int page = Matrix.checkedSize(head.extent(0), head.extent(1));
            Capacity.require("a list of this length", head.extent(2), BYTES_PER_ITEM);
            if ((long) page * head.extent(2) > Matrix.MOST_ENTRIES) {
                throw new InvalidInputException(subject + " is past the limit of " + Matrix.MOST_ENTRIES + " entries");
            }
            Capacity.require(subject, (double) page * head.extent(2), BYTES_PER_ENTRY);
        }
        if (head.rest > TextFiles.MOST_BYTES) {
            throw new InvalidInputException(subject + " is past the limit of " + TextFiles.MOST_BYTES + " bytes");
        }
        Capacity.require(subject, (double) head.rest, COPIES_OF_BYTES);
        ByteBuffer contents = next((int) head.rest);
        try {
            us.hebi.matlab.mat.types.Matrix array = Mat5.newReader(Sources.wrap(alone(head, contents)))
                    .setBufferAllocator(new HeapBuffers(contents.limit()))
                    .readMat()
                    .getMatrix(0);
            return array instanceof Sparse sparse ? ofSparse(sparse, subject) : ofFull(array, head, subject);
        } catch (IOException | IndexOutOfBoundsException | IllegalArgumentException failure) {
            throw damaged();
        }
    }

    /** Returns a file with this array alone, in the one layout that MFL takes. Writers differ in the details. */
    private byte[] alone(Head head, ByteBuffer contents) {
        int dimensions = head.kind() == SPARSE ? 2 : 3;
        int length = 4 * MatFile.TAG_BYTES + padded(Integer.BYTES * dimensions) + contents.limit();
        ByteBuffer file = ByteBuffer.allocate(MatFile.HEADER_BYTES + MatFile.TAG_BYTES + length)
                .order(order);
        file.put("MATLAB 5.0 MAT-file".getBytes(StandardCharsets.US_ASCII))
                .position(MatFile.HEADER_BYTES - Integer.BYTES);
        file.putShort((short) 0x0100).putShort((short) ('M' << 8 | 'I'));
        file.putInt(TYPE_MATRIX).putInt(length);
        file.putInt(TYPE_UINT32)
                .putInt(2 * Integer.BYTES)
                .putInt(head.flags)
                .putInt(head.kind() == SPARSE ? mendSparse(head, contents) : 0);
        file.putInt(TYPE_INT32).putInt(Integer.BYTES * dimensions);
        for (int k = 0; k < padded(Integer.BYTES * dimensions) / Integer.BYTES; k++) {
            file.putInt(k < dimensions ? head.extent(k) : 0);
        }
        return file.putInt(TYPE_INT8).putInt(0).put(contents).array();
    }

    /** Returns the number of row indices. MATLAB declares the bytes of a logical matrix as doubles, which is mended. */
    private static int mendSparse(Head head, ByteBuffer contents) {
        int stored = lengthAt(contents, 0) / Integer.BYTES;
        int values = after(contents, after(contents, 0));
        if ((head.flags & LOGICAL) != 0 && lengthAt(contents, values) <= stored) {
            contents.putInt(values, (contents.getInt(values) & 0xFFFF0000) | TYPE_UINT8);
        }
        return stored;
    }

    private static int lengthAt(ByteBuffer contents, int element) {
        int packed = contents.getInt(element) >>> Short.SIZE;
        return packed > 0 ? packed : contents.getInt(element + Integer.BYTES);
    }

    private static int after(ByteBuffer contents, int element) {
        boolean packed = contents.getInt(element) >>> Short.SIZE > 0;
        return element + MatFile.TAG_BYTES + (packed ? 0 : padded(lengthAt(contents, element)));
    }

    private static Matrix ofSparse(Sparse array, String subject) {
        int rows = array.getNumRows();
        Assembly result = new Assembly(rows, array.getNumCols(), array.getNumNonZero());
        int[] left = {array.getNumNonZero()};
        array.forEach((row, column, value, imaginary) -> {
            if (row < 0 || row >= rows || left[0]-- == 0) {
                throw damaged();
            }
            if (Double.isNaN(value)) {
                throw notANumber(subject + "(" + (row + 1) + ", " + (column + 1) + ")");
            }
            result.add(row, column, Scalar.of(value));
        });
        return result.finish();
    }

    private static Value ofFull(us.hebi.matlab.mat.types.Matrix array, Head head, String subject) {
        int rows = head.extent(0);
        List<Matrix> pages = new ArrayList<>();
        for (int page = 0; page < head.extent(2); page++) {
            double[] entries = new double[rows * head.extent(1)];
            for (int k = 0; k < entries.length; k++) {
                double value = array.getDouble(page * entries.length + k);
                if (Double.isNaN(value)) {
                    throw notANumber(subject + "(" + (k % rows + 1) + ", " + (k / rows + 1)
                            + (head.extent(2) > 1 ? ", " + (page + 1) : "") + ")");
                }
                entries[k] = head.kind() == UINT64 && value < 0 ? value + 0x1p64 : value;
            }
            pages.add(Matrix.ofColumns(rows, head.extent(1), entries));
        }
        return pages.size() == 1 ? pages.get(0) : new MatrixList(pages, 1, pages.size(), true);
    }

    private static InvalidInputException notANumber(String entry) {
        return new InvalidInputException(entry + " is NaN; fill in the missing value");
    }
}
