package org.nsdp.model;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.Result;
import org.nsdp.model.internal.data.ArrayFile;
import org.nsdp.model.internal.data.MatResult;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.matrix.MatrixList;
import org.nsdp.model.internal.matrix.Value;

/**
 * Reads constants from MAT files, NumPy's files, tables and Matrix Market files, and writes results as MAT files. A file that cannot be
 * read gives an {@link InvalidInputException}, which is a {@link FileFormatException} where the mistake has a line.
 */
public final class DataFiles {
    private DataFiles() {}

    /** Reads the one matrix of a {@code .csv}, {@code .tsv}, {@code .txt}, {@code .mtx}, {@code .npy}, {@code .npz} or {@code .mat} file. */
    public static Expression matrix(Path file) {
        return matrix(file, "");
    }

    /**
     * Reads the matrix of a name from a MAT or {@code .npz} file, or the one matrix of a file that has no other. A name
     * such as {@code plant.A} is the field of a struct.
     */
    public static Expression matrix(Path file, String name) {
        if (read(file, name) instanceof Matrix matrix) {
            return new Expression(matrix);
        }
        throw new InvalidInputException(file + ": the array is a list of matrices; read it with DataFiles.list");
    }

    /** Reads a cell array, by columns, or the pages of a three-way array. A matrix is a list of one. */
    public static List<Expression> list(Path file, String name) {
        Value value = read(file, name);
        return (value instanceof MatrixList list ? list.items() : List.of((Matrix) value))
                .stream().map(Expression::new).toList();
    }

    private static Value read(Path file, String name) {
        return ProblemFiles.guarded("", () -> ArrayFile.readOne(file, name));
    }

    /**
     * Writes a result as a MAT file: each variable under its name, {@code objective}, and {@code status} as text. A name
     * that MATLAB cannot load is spelt in ASCII, as {@code alpha1} for α₁, and one that is taken gets {@code _1}.
     */
    public static void write(Result result, Path matFile) throws IOException {
        Files.write(matFile, MatResult.toBytes(result));
    }

    /** Writes what {@link #write(Result, Path)} does to a stream, and leaves that open. */
    public static void write(Result result, OutputStream stream) throws IOException {
        stream.write(MatResult.toBytes(result));
    }
}
