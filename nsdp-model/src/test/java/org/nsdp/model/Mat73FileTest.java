package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.nsdp.model.Fixtures.assertContains;
import static org.nsdp.model.Fixtures.assertMatrix;
import static org.nsdp.model.Fixtures.entriesOf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.InvalidInputException;

/**
 * The library matio wrote the sample. With D(v) = reshape(v:v + 5, 2, 3) it has A = D(1), S = sparse([0 0 6; 5 0 0]), Z =
 * sparse(2, 3), c = {A, S, zeros(0, 3)}, s = struct('A', D(3), 'B', S), and many = struct('A', {D(0), D(10), D(20)}, 'B', S).
 */
class Mat73FileTest {
    private static final String SPARSE = "0, 0, 6; 5, 0, 0";

    @TempDir
    Path folder;

    private static byte[] sample(boolean gzipped) throws IOException {
        try (InputStream stored = Mat73FileTest.class.getResourceAsStream("version73.mat.gz")) {
            return (gzipped ? stored : new GZIPInputStream(stored)).readAllBytes();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void everyKindOfArrayIsRead(boolean gzipped) throws IOException {
        Path file = Files.write(folder.resolve("new.mat"), sample(gzipped));
        assertMatrix("1, 3, 5; 2, 4, 6", entriesOf(DataFiles.matrix(file, "A")));
        assertMatrix(SPARSE, entriesOf(DataFiles.matrix(file, "S")));
        assertMatrix("0, 0, 0; 0, 0, 0", entriesOf(DataFiles.matrix(file, "Z")));
        assertMatrix("3, 5, 7; 4, 6, 8", entriesOf(DataFiles.matrix(file, "s.A")));
        assertMatrix(
                "20, 22, 24; 21, 23, 25",
                entriesOf(DataFiles.list(file, "many.A").get(2)));
        List<Expression> cells = DataFiles.list(file, "c");
        assertMatrix(SPARSE, entriesOf(cells.get(1)));
        assertEquals(List.of(0, 3), List.of(cells.get(2).rows(), cells.get(2).columns()));
    }

    @Test
    void aFileThatIsCutShortIsRefused() throws IOException {
        Path file = Files.write(folder.resolve("cut.mat"), Arrays.copyOf(sample(false), 900));
        assertContains(
                "cut.mat: the file is damaged",
                assertThrows(InvalidInputException.class, () -> DataFiles.matrix(file, "A"))
                        .getMessage());
    }
}
