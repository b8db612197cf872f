package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.model.Fixtures.assertContains;
import static org.nsdp.model.Fixtures.assertMatrix;
import static org.nsdp.model.Fixtures.entriesOf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables and Matrix Market files. In the cases, ¶ is a line end and → a tab. */
class TextDataTest {
    @TempDir
    Path folder;

    private Path file(String name, String text) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                text.replace('¶', '\n').replace('→', '\t').replace("MM ", "%%MatrixMarket matrix "));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.csv | 0,1¶-1,0 | 0, 1; -1, 0
            a.csv | 1, 2¶3, 4¶ | 1, 2; 3, 4
            a.csv | 1,5;-2¶3;4,25E+1 | 1.5, -2; 3, 42.5
            a.csv | 0,125;1,500 | 0.125, 1.5
            a.csv | 1.234,5;2.000;7 | 1234.5, 2000, 7
            a.csv | "1,234.5","2,000",1.125 | 1234.5, 2000, 1.125
            a.csv | "1,5","2" | 1.5, 2
            a.csv | 1 234,5;1'000 | 1234.5, 1000
            a.csv | 0,25;¶0,5; | 0.25; 0.5
            a.csv | sep=;¶1,5¶2 | 1.5; 2
            a.csv | Plant 3; run 2, final¶¶x,y¶1.5,2¶,¶3,4¶¶ | 1.5, 2; 3, 4
            a.csv | Stiffness;;¶;;¶;1;2¶;3;4 | 1, 2; 3, 4
            a.csv | "load,¶in kN","say ""x"" "¶1,2 | 1, 2
            a.csv | ,ABB,SAP¶ABB,4,1¶SAP,1,9 | 4, 1; 1, 9
            a.csv | date,r¶2024-01-02,5%¶3 Jan 2024,−0.5 | 0.05; -0.5
            a.csv | ,0,1¶0,5.0,6.0¶1,7.0,8.0 | 5, 6; 7, 8
            a.csv | "","V1"¶"1",5¶"2",7 | 5; 7
            a.csv | weight¶0.25¶0.75 | 0.25; 0.75
            a.txt | "V1" "V2"¶"1" 1.5 2¶"2" 3 4 | 1.5, 2; 3, 4
            a.txt | "k" "m"¶"7" 1.5 2¶"3" 3 4 | 1.5, 2; 3, 4
            a.txt | "x"¶"rod" 1.5¶"tie" 3 | 1.5; 3
            a.txt | V1 V2¶1 1.5 2¶2 3 4 | 1.5, 2; 3, 4
            a.txt | "1" 1.5 2¶"2" 3 4 | 1.5, 2; 3, 4
            a.txt | k m¶rod 1.5 2¶tie 3 4 | 1.5, 2; 3, 4
            a.csv | "k","m"¶"rod",1,2¶"tie",3,4 | 1, 2; 3, 4
            a.csv | k,m,part¶1.5,2,left¶3,4,right | 1.5, 2; 3, 4
            a.csv | 1,5;2;left¶3;4;20 mm rod | 1.5, 2; 3, 4
            a.txt | k m part¶1.5 2 left¶3 4 right | 1.5, 2; 3, 4
            a.csv | part,k,m¶20 mm rod,1.5,2¶plate,3,4 | 1.5, 2; 3, 4
            a.csv | 1st,1.5,2¶2x4,3,4¶3M,5,6 | 1.5, 2; 3, 4; 5, 6
            a.csv | site,part,k,note¶A,rod,1.5,new¶B,tie,3,old | 1.5; 3
            a.csv | Loads,,¶By part,,¶part,k,m¶,kN,kg¶rod,1.5,2 | 1.5, 2
            a.csv | part,k¶unit,[kN]¶rod,1.5 | 1.5
            a.csv | Loads,¶¶rod,1.5¶tie,3 | 1.5; 3
            a.csv | ,2023,2024¶a,1,2 | 1, 2
            a.csv | a,b,c¶0,1,2¶3,4,5 | 0, 1, 2; 3, 4, 5
            a.csv | 0,1¶-2,-0.5 | 0, 1; -2, -0.5
            a.txt | 1 100¶2 200 | 1, 100; 2, 200
            a.txt | `# name: A¶# type: matrix¶# rows: 1¶# columns: 2¶ 5 6` | 5, 6
            a.tsv | 1,5→2→¶3→4→ | 1.5, 2; 3, 4
            a.tsv | 1,5¶2,5 | 1.5; 2.5
            a.txt | `# numpy, 2 rows¶  1.0e+00   2.0D+00¶  3 4` | 1, 2; 3, 4
            a.txt | Plant 3 of the mill¶1 2¶3 4 | 1, 2; 3, 4
            a.mtx | MM coordinate real general¶% note¶2 3 3¶1 3 2.5¶2 1 -1¶1 3 1 | 0, 0, 3.5; -1, 0, 0
            a.mtx | MM coordinate integer symmetric¶2 2 2¶1 1 4¶2 1 3 | 4, 3; 3, 0
            a.mtx | MM coordinate real skew-symmetric¶2 2 1¶2 1 3 | 0, -3; 3, 0
            a.mtx | MM coordinate pattern symmetric¶2 2 1¶1 2 | 0, 1; 1, 0
            a.mtx | MM array real general¶2 2¶1¶2¶3¶4 | 1, 3; 2, 4
            a.txt | MM array real symmetric¶2 2¶1¶2¶3 | 1, 2; 2, 3
            a.mtx | MM array real skew-symmetric¶3 3¶1¶2¶3 | 0, -1, -2; 1, 0, -3; 2, 3, 0
            """)
    void aFileHasItsMatrix(String name, String text, String expected) throws IOException {
        assertMatrix(expected, entriesOf(DataFiles.matrix(file(name, text))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a.csv | 1,2,3¶4,,6 | 2 | empty
            a.csv | 1.5,2,3¶4,5 | 2 | columns 1 to 2
            a.csv | 1,x,3¶4,5,6 | 1 | 'x'
            a.csv | x,2,3¶4,5,6 | 1 | 'x'
            a.csv | NaN,NaN¶4,5 | 1 | 'NaN'
            a.csv | a¶1¶#N/A¶2 | 3 | '#N/A'
            a.csv | a¶""¶2 | 2 | empty
            a.csv | a¶about 0.5¶2 | 2 | number
            a.csv | 1,2¶3,4¶Source: us | 3 | 'Source: us'
            a.csv | n,v¶a,1¶b,2¶Total,3 | 4 | total
            a.csv | 1,5;2¶3;4.5 | 2 | mixed
            a.csv | 7;8¶1.234;5 | 2 | thousands
            a.csv | 1,5;1.250 | 1 | thousands
            a.tsv | 1,234→5 | 1 | thousands
            a.csv | 0,25¶0,05 | 2 | one column with decimal commas
            a.csv | weight¶0,25¶0,75 | 2 | one column with decimal commas
            a.csv | 0,25¶1 | 2 | end each line with ;
            a.csv | 0,1¶5.0,6.5 | 1 | header=False
            a.csv | firm,2023,2024¶a,1,2 | 1 | number the columns
            a.csv | ,a¶7,1¶9,2 | 2 | no heading
            a.csv | a,b,c¶1.5,2,¶3,4, | 1 | no numbers
            a.csv | date,r¶45293,0.5 | 1 | dates
            a.csv | name,u¶beam,¶tie,3¶rod,4 | 2 | missing
            a.csv | name,u¶beam¶¶tie,3 | 2 | missing
            a.csv | name,u¶beam,heavy¶tie,3 | 2 | missing
            a.csv | name,u¶beam,tbd¶tie,3 | 2 | 'tbd'
            a.csv | name,u¶,2¶tie,3 | 3 | columns 1 to 2
            a.csv | beam,¶tie,3 | 1 | missing
            a.csv | tie,3¶,4 | 1 | missing
            a.csv | u,name¶,beam¶3,tie | 2 | missing
            a.csv | ,a,b¶x,,¶y,1,2 | 2 | missing
            a.txt | name u¶beam¶tie 3 | 2 | missing
            a.txt | big beam 2¶tie 3 | 1 | missing
            a.csv | a,b¶,NaN¶1,2 | 2 | 'NaN'
            a.csv | a,b¶NA,¶1,2 | 2 | 'NA'
            a.csv | a¶missing¶2 | 2 | 'missing'
            a.csv | 0,1,2¶1.5,2.25,3.5¶4.5,5.75,6.5 | 1 | header=False
            a.csv | 0,1,2¶7,2.25,3 | 1 | header=False
            a.csv | 0¶1.5¶1e-05 | 1 | header=False
            a.csv | amount¶1 234¶2 345 | 2 | thousands
            a.csv | 1 234¶2 345 | 1 | thousands
            a.txt | 1 234¶2 005 | 2 | thousands
            a.csv | amount¶1,234.5¶2,345.5 | 2 | thousands
            a.csv | amount¶1 234,5¶2 345,5 | 2 | thousands
            a.csv | part,amount¶rod,1,234¶tie,2,345 | 2 | more cells
            a.txt | k m¶1 1.5 2¶2 3 4 | 2 | row.names=FALSE
            a.csv | 1,5 kg¶2,700 g | 2 | no unit
            a.csv | 1,2+3j¶2,4j | 2 | real numbers
            a.csv | 1,2,3¶4,5,6O | 2 | labels in all rows
            a.csv | 1,2,3O | 1 | values or labels
            a.csv | a,b | 1 | no row of numbers
            a.csv | 1,2¶"3,4 | 2 | never closed
            a.mtx | 2 2 1¶1 1 1 | 1 | begins with
            a.mtx | MM coordinate complex general¶1 1 0 | 1 | real and imaginary
            a.mtx | MM coordinate real general¶2 2 2¶1 1 1 | 3 | 1 of its 2
            a.mtx | MM coordinate real general¶2 2 1¶1 1 1¶2 2 1 | 4 | more entries
            a.mtx | MM coordinate real general¶2 2 1¶0 1 1 | 3 | from 1 to 2
            a.mtx | MM coordinate real symmetric¶2 2 2¶2 1 1¶1 2 1 | 4 | one triangle
            a.mtx | MM array real general¶20000 20000 | 2 | 100000000 entries
            """)
    void whatIsAmbiguousIsRefusedWithItsLine(String name, String text, int line, String reason) throws IOException {
        Path file = file(name, text);
        FileFormatException error = assertThrows(FileFormatException.class, () -> DataFiles.matrix(file));
        assertContains(reason, error.reason());
        assertEquals(line, error.line(), error.getMessage());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-32", "windows-1252"})
    void everyEncodingGivesTheSameTable(String encoding) throws IOException {
        Path file = Files.write(folder.resolve("a.csv"), "Höhe;Maß\r\n1,5;2\u00a0000\r\n".getBytes(encoding));
        assertMatrix("1.5, 2000", entriesOf(DataFiles.matrix(file)));
    }

    /** Wherever a value is lost from a table that is read, the table is refused: its row never passes for a heading. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b¶#,#¶#,#",
                "#,#¶#,#¶#,#",
                "Loads¶a,b,c¶#,#,#¶#,#,#",
                "name,u¶beam,#¶tie,#",
                "beam,#¶tie,#",
                "beam,#,#¶2 in rod,#,#",
                "u,name¶#,beam¶#,tie",
                "#,#,beam¶#,#,tie",
                ",a¶beam,#¶tie,#",
                ",a,b¶0,#,#¶1,#,#",
                "a,b¶kN,m¶#,#¶#,#"
            })
    void aMissingValueIsAlwaysRefused(String layout) throws IOException {
        for (String separator : layout.startsWith(",") ? List.of(",", ";", "→") : List.of(",", ";", "→", " ")) {
            String text = (separator.equals(" ") ? layout.replace("2 in rod", "2x4") : layout).replace(",", separator);
            assertEquals(
                    layout.chars().filter(character -> character == '#').count() * 2.5,
                    entriesOf(DataFiles.matrix(file("a.txt", text.replace("#", "2.5")))
                                    .sum())
                            .get(0),
                    text);
            for (int place = text.indexOf('#'); place >= 0; place = text.indexOf('#', place + 1)) {
                for (String gap : List.of("", "NaN", "NA", "?", "-", "missing")) {
                    String lacking = (text.substring(0, place) + gap + text.substring(place + 1)).replace("#", "2.5");
                    Path file = file("a.txt", lacking);
                    assertThrows(FileFormatException.class, () -> DataFiles.matrix(file), lacking);
                }
            }
        }
    }

    @Test
    void aHugeSparseMatrixTakesTheRoomOfItsEntries() throws IOException {
        Expression matrix =
                DataFiles.matrix(file("a.mtx", "MM coordinate real symmetric¶9000000 9000000 2¶9000000 1 3¶5 5 4"));
        assertMatrix("34", entriesOf(matrix.times(matrix).trace()));
    }

    @Test
    void everyDamagedFileIsReadOrRefusedWithAPlace() throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        String pieces = ",;¶→\" #%-.0 9eé";
        List<String> samples = List.of(
                "Title¶,a,b¶x,\"1,5\",2¶y,3,4",
                "sep=;¶1,5;2¶3;4.000,5",
                "MM coordinate real symmetric¶2 2 2¶1 1 4¶2 1 3");
        for (int trial = 0; trial < 240; trial++) {
            StringBuilder text = new StringBuilder(samples.get(trial % samples.size()));
            for (int k = 0; k < 3; k++) {
                int place = random.nextInt(text.length());
                text.replace(
                        place,
                        place + random.nextInt(3),
                        String.valueOf(pieces.charAt(random.nextInt(pieces.length()))));
            }
            try {
                assertTrue(DataFiles.matrix(file("a.csv", text.toString())).rows() >= 0);
            } catch (FileFormatException refusal) {
                assertFalse(refusal.reason().isBlank());
            } catch (RuntimeException fault) {
                throw new AssertionError(text.toString(), fault);
            }
        }
    }
}
