package org.nsdp.model.internal.data;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Value;
import org.nsdp.model.internal.text.Source;

/** NumPy's .npz format: a zip of .npy files. One that scipy.sparse.save_npz wrote holds the parts of a single matrix. */
final class NpzFormat implements ArrayFormat {
    private static final String EXTENSION = ".npy";

    @FunctionalInterface
    private interface Query<T> {
        T of(NumpyArray array) throws IOException;
    }

    private final Contents contents;
    private final List<String> names;

    NpzFormat(Contents contents) throws IOException {
        if (contents.inMemory != null) {
            throw new InvalidInputException("a zip is read neither gzipped nor from a pipe; give the plain file");
        }
        this.contents = contents;
        try (ZipFile zip = open()) {
            names = zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(EXTENSION) && name.equals(Source.label(name)))
                    .map(name -> name.substring(0, name.length() - EXTENSION.length()))
                    .toList();
            if (names.isEmpty() && zip.size() > 0) {
                boolean workbook = zip.getEntry("[Content_Types].xml") != null || zip.getEntry("content.xml") != null;
                throw new InvalidInputException(
                        workbook ? Unusable.WORKBOOK : "this is a zip with no NumPy array in it; unpack it");
            }
        } catch (IllegalArgumentException malformedName) {
            throw Unusable.damaged();
        }
    }

    private ZipFile open() throws IOException {
        return new ZipFile(contents.file.toFile());
    }

    boolean isSparseMatrix() {
        return names.containsAll(List.of("format", "shape", "data"))
                && (names.contains("indptr") || names.contains("row") || names.contains("offsets"));
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public Value read(List<String> path) throws IOException {
        return ask(path.get(0), NumpyArray::value);
    }

    Value sparseMatrix(String subject) throws IOException {
        String layout = ask("format", NumpyArray::word);
        Numbers shape = part("shape");
        if (!layout.matches("csc|csr|coo") || shape.length() != 2) {
            throw new InvalidInputException("this layout of a sparse matrix is not read; save A.tocsr()");
        }
        Matrices matrices = new Matrices(subject, shape.whole(0), shape.whole(1));
        Numbers values = part("data");
        return layout.equals("coo")
                ? matrices.sparse(values.length(), part("row")::whole, part("col")::whole, values::get)
                : matrices.compressed(layout.equals("csc"), part("indptr"), part("indices"), values);
    }

    private Numbers part(String name) throws IOException {
        return ask(name, NumpyArray::numbers);
    }

    private <T> T ask(String name, Query<T> query) throws IOException {
        try (ZipFile zip = open()) {
            ZipEntry entry = zip.getEntry(name + EXTENSION);
            if (entry == null) {
                throw Unusable.damaged();
            }
            CRC32 checksum = new CRC32();
            try (InputStream input = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
                T answer = query.of(new NumpyArray(input, name));
                if (checksum.getValue() != entry.getCrc()) {
                    throw Unusable.damaged();
                }
                return answer;
            }
        }
    }
}
