package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.nsdp.model.Fixtures.assertContains;
import static org.nsdp.model.Fixtures.assertMatrix;
import static org.nsdp.model.Fixtures.entriesOf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.InvalidInputException;

/** NumPy's files, laid out here byte by byte. The system tests use NumPy itself. */
class NumpyFileTest {
    @TempDir
    Path folder;

    private static byte[] array(String type, String byColumns, String shape, String hex) {
        String header = "{'descr': " + type + ", 'fortran_order': " + byColumns + ", 'shape': (" + shape + "), }\n";
        String entries = new String(HexFormat.of().parseHex(hex), StandardCharsets.ISO_8859_1);
        return ("\u0093NUMPY\1\0" + (char) header.length() + "\0" + header + entries)
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    private static byte[] vector(String hex) {
        return array("'|i1'", "False", hex.length() / 2 + ",", hex);
    }

    private Path zip(Map<String, byte[]> arrays) throws IOException {
        Path file = folder.resolve("a.npz");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> each : arrays.entrySet()) {
                zip.putNextEntry(new ZipEntry(each.getKey() + ".npy"));
                zip.write(each.getValue());
            }
        }
        return file;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '/', quoteCharacter = '`', textBlock = """
            '|i1' / False / 2, 3 / 0102030405FA / 1, 2, 3; 4, 5, -6
            '|u1' / True / 2, 3 / 0102030405FA / 1, 3, 5; 2, 4, 250
            '|b1' / False / 2, / 0100 / 1; 0
            '>f8' / False / `` / 3FF8000000000000 / 1.5
            '<f2' / False / 3, / 003E00C00100 / 1.5; -2; 5.9604644775390625e-8
            '<u8' / False / 1, / 0000000000000080 / 9223372036854775808
            '|i1' / False / 2, 2, 2 / 0102030405060708 / 1, 3; 5, 7
            """)
    void anArrayHasItsEntries(String type, String byColumns, String shape, String hex, String firstPage)
            throws IOException {
        Path file = Files.write(folder.resolve("a.npy"), array(type, byColumns, shape, hex));
        assertMatrix(firstPage, entriesOf(DataFiles.list(file, "").get(0)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '/', quoteCharacter = '`', textBlock = """
            '|O' / 1, / never loaded
            '<c16' / 1, / complex
            '<U1' / 1, / text
            '<M8[s]' / 1, / convert it
            [('a', '<f8')] / 1, / structured
            '<f8' / 2, / cut short
            '<f8' / 20000, 20000 / 100000000 entries
            '<f8' / 1, / (1, 1) is NaN
            """)
    void anArrayThatCannotServeIsRefused(String type, String shape, String reason) throws IOException {
        Path file = Files.write(folder.resolve("a.npy"), array(type, "False", shape, "000000000000F87F"));
        assertContains(
                reason,
                assertThrows(InvalidInputException.class, () -> DataFiles.matrix(file))
                        .getMessage());
    }

    @Test
    void aZipGivesItsArraysToTheParamsAndTheOthersAreNotRead() throws IOException {
        Path file = zip(Map.of("a", vector("0102"), "b", vector("03"), "notes", array("'|O'", "False", "", "80")));
        assertArrayEquals(
                new double[] {1, 2, 3},
                ProblemFiles.parseModel(
                                "param a, b\nvar x(3) start [a; b]",
                                ReadOptions.builder().data(file).build())
                        .start());
    }

    @Test
    void aZipFromSciPyIsOneSparseMatrix() throws IOException {
        Path file = zip(Map.of(
                "format", array("'|S3'", "False", "", "637372"),
                "shape", vector("0203"),
                "indptr", vector("000102"),
                "indices", vector("0200"),
                "data", vector("0605")));
        assertMatrix("0, 0, 6; 5, 0, 0", entriesOf(DataFiles.matrix(file)));
    }
}
