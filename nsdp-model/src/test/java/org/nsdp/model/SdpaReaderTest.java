package org.nsdp.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.nsdp.model.Fixtures.assertSameProblem;
import static org.nsdp.model.Fixtures.read;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.api.Constraint;
import org.nsdp.api.Problem;
import org.nsdp.model.internal.text.Decimals;

class SdpaReaderTest {
    private static final String SDPA = ".dat-s";
    private static final String HEADER = "2\n2\n2 -2\n1 4\n";

    private static Problem clean() {
        return ProblemFiles.parseModel("var x(2)\nminimize x(1) + 4*x(2)\n[x(1), 1; 1, x(2)] >> 0\nx(1) >= 0.5");
    }

    @Test
    void theManualsExampleIsTheProblemThatItStates() {
        Problem problem = read(SDPA, Fixtures.sample(SDPA));
        assertSameProblem(clean(), problem);
        assertEquals(List.of("block 1", "block 2"), Fixtures.names(problem));
        assertEquals(Problem.Degree.LINEAR, problem.objectiveDegree());
        assertTrue(problem.constraints().stream().allMatch(Constraint::isAffine));
    }

    @Test
    void dialectsGiveTheSameProblem() {
        assertSameProblem(clean(), read(SDPA, """
                * integer relaxation
                ********
                  2=mDIM
                2 nBLOCK 7
                {2,
                 -1} = bLOCKsTRUCT
                {+1.0D+00,
                 .4d1}

                1\t2\t1\t1\t1.0   label
                " a comment
                * 1 1 1 1 99
                {0, 1, 2, 1, −1}
                0 1 1 2 -1.0 # the mirror image
                2 1 2 2 10e-1
                2 1 1 2 0
                1 1 1.0 1 1
                0 2 1 1 5E-1"""));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2 (2 variables)/2 (2 blocks)/2 -1 (2 sizes)/1 4",
                "2mDIM/2nBLOCK/2 -1bLOCKsTRUCT/1 4",
                "2 = m, 2 in all/2/2 -1/1 4;",
                "2 ; 2/2; 2 blocks/2 -1/1 4 ; 5",
                "2;/2;/(2, -1);/{1, 4};"
            })
    void whatCsdpAndSdpaTakeIsRead(String header) {
        String text = header.replace('/', '\n') + "\n0 1 1 2 -1\n1 1 1 1 1\n2 1 2 2 1\n0 2 1 1 0.5\n1 2 1 1 1\nEND\n";
        assertSameProblem(clean(), read(SDPA, text));
        Fixtures.assertRefused(SDPA, text + "2 2 1 1 1", 11, "after END");
    }

    @Test
    void diagonalBlocksComeFirstInTheConstraintVector() {
        assertSameProblem(
                ProblemFiles.parseModel("var x(1)\nminimize x\n[0; 2*x] >= 0\n3*x >> 0\n[4*x; 0] >= [0; 5]"),
                read(SDPA, "1\n3\n-2 1 -2\n1\n1 3 1 1 4\n0 3 2 2 5\n1 2 1 1 3\n1 1 2 2 2\n1 1 1 2 0"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1 1 1 2 2 | on line 5
            1 1 2 1 0 | given twice with different values
            3 1 1 1 1 | matrix number '3' is out of range
            1 3 1 1 1 | block number '3' is out of range
            1 1 0 1 1 | row '0' is out of range
            1 1 1 3 1 | column '3' is out of range
            1 1 1.5 1 1 | whole number
            1 2 1 2 1 | declared diagonal
            1 1 1 1 | cut short
            1 1 1 1 1,5 | not a comma
            1 1 1 1 1 1 | one too many
            1 1 1 1 ******** | asterisks
            ***** 1 1 1 2.0 | asterisks
            1 1 1 1 1.0-100 | '1.0-100'
            1 1 1 1 NaN | finite number
            *INTEGER | not supported
            *Rank1* | not supported
            """)
    void whatIsAmbiguousIsRefused(String line, String reason) {
        Fixtures.assertRefused(SDPA, HEADER + "1 1 1 2 1\n" + line + "\n0 1 1 1 1\n", 6, reason);
    }

    @Test
    void aBlockTooLargeToStoreIsReadIfItIsDiagonal() {
        String entries = "\n1\n0 1 12000 12000 2\n1 1 7 7 1\n";

        assertSameProblem(read(SDPA, "1\n1\n-12000" + entries), read(SDPA, "1\n1\n12000" + entries));
        Fixtures.assertRefused(SDPA, "1\n1\n12000" + entries + "1 1 7 8 1\n", 7, "must be diagonal");
    }

    @Test
    void aDamagedHeaderIsRefused() {
        Fixtures.assertRefused(SDPA, "", 1, "cut short");
        Fixtures.assertRefused(SDPA, HEADER, 4, "no matrix entry");
        Fixtures.assertRefused(SDPA, "1\n1\n0\n1\n", 3, "size 0");
        Fixtures.assertRefused(SDPA, "1\n1\n2 2\n1\n", 3, "one too many");
        Fixtures.assertRefused(SDPA, "7\n1\n2\n1 1\n0 1 1 1 1\n1 1 1 1 1\n", 5, "only 2 of the 7 costs");
    }

    @Test
    void numbersAreRoundedCorrectly() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 20_000; trial++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextInt(-30, 30));
            String text = String.format(Locale.ROOT, "%." + random.nextInt(22) + (trial % 2 == 0 ? "e" : "f"), value);
            assertEquals(
                    Double.parseDouble(text),
                    Decimals.parse(text.getBytes(StandardCharsets.UTF_8), 0, text.length()),
                    text);
        }
    }

    /** The manual's sparse example. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            .dat-s | {/{ {0, -1},/{-1, 0} }/{0.5}/}/{ { {1, 0}, {0, 0} } {1} }/{ { {0, 0}, {0, 1} } {0} }
            .dat-s | 0 -1/-1 0/0.5/1 0/0 0/1/0 0/0 1/0
            .dat | 0 -1 -1 0 0.5/1 0 0 0 1/* F2/0 0 0 1 0/END
            .dat | 0 1 1 2 -1/1 1 1 1 1/2 1 2 2 1/0 2 1 1 0.5/1 2 1 1 1
            """)
    void theContentTellsTheDenseFormFromTheSparse(String extension, String matrices) {
        Fixtures.assertSameProblem(
                Fixtures.read(".dat-s", Fixtures.sample(".dat-s")),
                Fixtures.read(extension, ("2/2/2 -1/1 4/" + matrices).replace('/', '\n')));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {{0, 1}, {2, 0}}/{{1, 0}, {0, 1}} | 5 | not symmetric
            {{0, 1}, {1, 0}}/{{1, 0}, {0}} | 6 | cut short
            {{0, 1}, {1, 0}}/{{1, 0}, {0, 1}}/{3} | 7 | one too many
            0 1 1 1 1/1 1 1 | 6 | cut short
            """)
    void aDenseFileWithAMistakeIsRefused(String matrices, int line, String reason) {
        Fixtures.assertRefused(".dat-s", ("1/1/2/1/" + matrices).replace('/', '\n'), line, reason);
    }
}
