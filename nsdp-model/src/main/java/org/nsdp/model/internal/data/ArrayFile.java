package org.nsdp.model.internal.data;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.TextFiles;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.tables.MatrixMarket;
import org.nsdp.model.internal.tables.Table;
import org.nsdp.model.internal.text.Source;
import org.nsdp.model.internal.text.Spelling;

/**
 * The named arrays of a file, or the fields of a struct in it. The first bytes tell the format. Opening a file reads only
 * the names, so an array that no param takes costs nothing and may be of any kind.
 */
public final class ArrayFile {
    private static final int VERSION_7_3 = 0x0200;
    private static final int MOST_LISTED = 20;
    private static final String AS_VERSION_7 =
            "; save it again as version 7: save('FILE.mat', '-v7') in MATLAB or Octave, or scipy.io.savemat in Python";
    private static final String OCTAVE = "(?s)(# Created by Octave|# name:|Octave-1-).*";
    private static final String OCTAVE_REFUSAL = "this is Octave's own format, and no MAT file" + AS_VERSION_7;

    @FunctionalInterface
    private interface Step<T> {
        T run() throws IOException;
    }

    private final Path file;
    private final ArrayFormat format;
    /** The path of the struct, which is empty for the file itself. */
    private final List<String> struct;

    private final List<String> names;
    private final Set<String> known;

    private ArrayFile(Path file, ArrayFormat format, List<String> struct) {
        this.file = file;
        this.format = format;
        this.struct = struct;
        names = explained(file, () -> struct.isEmpty() ? format.names() : format.fields(struct));
        known = Set.copyOf(names);
    }

    /** Finds the arrays of a file or, if a name such as {@code plant} or {@code plant.nominal} is given, of that struct. */
    public static ArrayFile open(Path file, String struct) {
        Contents contents = Contents.of(file);
        ArrayFormat format =
                explained(file, () -> Optional.ofNullable(formatOf(contents))).orElse(null);
        if (format == null || (format instanceof NpzFormat zip && zip.isSparseMatrix())) {
            throw new InvalidInputException(
                    file + ": a file with one matrix needs the name of its param, as in --data A=" + file
                            + "; a MAT file or an .npz file of named arrays needs none");
        }
        ArrayFile arrays = new ArrayFile(file, format, List.of());
        return struct.isEmpty() ? arrays : new ArrayFile(file, format, arrays.pathOf(struct));
    }

    /** Reads the one matrix of a file in any format. Of several, it is that of a name, which may be a struct's field. */
    public static Value readOne(Path file, String name) {
        Contents contents = Contents.of(file);
        ArrayFormat format =
                explained(file, () -> Optional.ofNullable(formatOf(contents))).orElse(null);
        String subject = name.isEmpty() ? "the array" : name;
        if (format instanceof NpzFormat zip && zip.isSparseMatrix()) {
            return explained(file, () -> zip.sparseMatrix(subject));
        }
        if (format != null) {
            ArrayFile arrays = new ArrayFile(file, format, List.of());
            return arrays.read(arrays.names.size() == 1 && !name.contains(".") ? arrays.names.get(0) : name);
        }
        if (headOf(contents).startsWith(NumpyArray.MARK)) {
            return explained(file, () -> {
                try (InputStream input = contents.from(0)) {
                    return new NumpyArray(input, subject).value();
                }
            });
        }
        Source source = new Source(file.toString(), TextFiles.normalize(contents.all()));
        if (hasExtension(file, ".mtx") || MatrixMarket.hasBanner(source)) {
            return MatrixMarket.read(source);
        }
        if (headOf(contents).matches(OCTAVE) && !isOneFullMatrix(source)) {
            throw new InvalidInputException(file + ": " + OCTAVE_REFUSAL);
        }
        return Table.read(source, hasExtension(file, ".tsv") ? '\t' : hasExtension(file, ".csv") ? ',' : 0);
    }

    /** Only that is a table in Octave's text. Its ranges and its sparse, diagonal and three-way arrays would be misread. */
    private static boolean isOneFullMatrix(Source source) {
        String kinds = source.text(0, source.bytes.length)
                .lines()
                .filter(line -> line.startsWith("# type:") || line.startsWith("# ndims:"))
                .collect(Collectors.joining());
        return kinds.matches("# type: (float )?(matrix|scalar)");
    }

    private static String headOf(Contents contents) {
        return new String(contents.head, StandardCharsets.ISO_8859_1);
    }

    /** Returns null for what may be a single matrix. */
    private static @Nullable ArrayFormat formatOf(Contents contents) throws IOException {
        String head = headOf(contents);
        if (Mat4Format.recognises(contents.head)) {
            return new Mat4Format(contents);
        }
        // The header ends in a version, one byte of which is 0, and in two letters that show the byte order.
        if (head.matches("(?s).{124}(\0.|.\0)(IM|MI)")) {
            ByteOrder order = head.endsWith("MI") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
            return ByteBuffer.wrap(contents.head).order(order).getShort(Contents.HEAD_BYTES - 4) == VERSION_7_3
                    ? new Mat73Format(contents)
                    : new Mat5Format(contents, order);
        }
        if (hasExtension(contents.file, ".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".numbers")
                || head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
            throw new InvalidInputException(Unusable.WORKBOOK);
        }
        if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
            return new NpzFormat(contents);
        }
        if (!head.startsWith(NumpyArray.MARK)) {
            requireText(contents.file, head);
        }
        return null;
    }

    private static void requireText(Path file, String head) throws EOFException {
        if (head.startsWith("\u0089HDF")) {
            throw new InvalidInputException("this is HDF5, and no MAT file" + AS_VERSION_7);
        }
        if (head.matches("(?s)\u0080[\2-\5].*") || hasExtension(file, ".pkl", ".pickle")) {
            throw new InvalidInputException(
                    "this is a pickle, which is never loaded; save the arrays with numpy.savez");
        }
        if (hasExtension(file, ".json", ".h5", ".hdf5", ".parquet", ".rds", ".rdata")) {
            throw new InvalidInputException("this format is not read; save the matrix as .csv, .mtx, .npy or .mat");
        }
        if (hasExtension(file, ".npy", ".npz")) {
            throw new InvalidInputException("this is no NumPy file; save it again with numpy.save or numpy.savez");
        }
        boolean mat = hasExtension(file, ".mat");
        if (mat && head.startsWith("MATLAB") && head.length() < Contents.HEAD_BYTES) {
            throw new EOFException();
        }
        if (mat) {
            throw new InvalidInputException(
                    head.matches(OCTAVE) ? OCTAVE_REFUSAL : "this is no MAT file" + AS_VERSION_7);
        }
    }

    private static boolean hasExtension(Path file, String... extensions) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return Stream.of(extensions)
                .anyMatch(extension -> name.endsWith(extension) || name.endsWith(extension + ".gz"));
    }

    private static <T> T explained(Path file, Step<T> step) {
        try {
            return step.run();
        } catch (EOFException failure) {
            throw new InvalidInputException(file + ": the file is cut short", failure);
        } catch (ZipException failure) {
            throw new InvalidInputException(file + ": " + Unusable.damaged().getMessage(), failure);
        } catch (IOException failure) {
            throw new InvalidInputException(file + ": " + TextFiles.reason(file, failure), failure);
        } catch (InvalidInputException refusal) {
            throw new InvalidInputException(file + ": " + refusal.getMessage(), refusal);
        }
    }

    /** Returns the names of the arrays. */
    public List<String> names() {
        return names;
    }

    boolean has(String name) {
        return known.contains(name);
    }

    /** Reads one of the arrays, or a field such as {@code plant.A}. */
    public Value read(String name) {
        List<String> path = pathOf(name);
        return explained(file, () -> format.read(path));
    }

    private List<String> pathOf(String name) {
        int dot = has(name) ? -1 : name.indexOf('.');
        String first = dot < 0 ? name : name.substring(0, dot);
        if (!has(first)) {
            String hint = Spelling.suggestion(first, names);
            throw new InvalidInputException(
                    this + " has no array '" + first + "'" + (hint.isEmpty() ? "; it has " + listing() : hint));
        }
        List<String> path = new ArrayList<>(struct);
        path.add(first);
        return dot < 0 ? path : new ArrayFile(file, format, path).pathOf(name.substring(dot + 1));
    }

    /** Returns the first names, and for a struct among them how to reach its fields. */
    String listing() {
        String first = String.join(
                ", ", names.stream().limit(MOST_LISTED).map(this::described).toList());
        return names.isEmpty() ? "no array" : names.size() > MOST_LISTED ? first + " and more" : first;
    }

    private String described(String name) {
        try {
            return name + " (a struct, for --data " + new ArrayFile(file, format, pathOf(name)) + ")";
        } catch (InvalidInputException noStruct) {
            return name;
        }
    }

    @Override
    public String toString() {
        return file + (struct.isEmpty() ? "" : ":" + String.join(".", struct));
    }
}
