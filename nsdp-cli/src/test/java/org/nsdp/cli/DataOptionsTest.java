package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class DataOptionsTest {
    /** The point of the plane a'x = 6 that is nearest to 0 is 6a/|a|², at the distance 6/|a|. */
    private static final String MODEL = "param a\nvar x(3)\nminimize norm(x)\nplane: a*x == 6\n";

    @TempDir
    Path folder;

    @Test
    void dataComeInAndTheResultGoesOut() {
        Path model = Nsdp.write(folder, "m.nsdp", MODEL);
        Path table = Nsdp.write(folder, "n=3.csv", "x;y;z\n1,0;2;2\n");
        Path output = folder.resolve("out.mat");
        Nsdp run = Nsdp.run("solve", "--json", "--data", "a=" + table, "--output", output, model);
        assertEquals(2, run.number("/objective"), 1e-6);
        assertFalse(run.out().replaceAll(".*\"variables\"(.*?)}.*", "$1").contains("norm"), run.out());

        Path echo = Nsdp.write(folder, "echo.nsdp", "param x, objective\nvar y\nminimize y\ny >= x(3) + objective");
        assertEquals(
                4.0 / 3 + 2, Nsdp.run("solve", "--json", "--data", output, echo).number("/objective"), 1e-5);
        assertEquals(0, Nsdp.run("check", "--data", output, echo).status());
        Nsdp.run("solve", "--data", output, "--output", output, echo).assertRefused("one of the input files");
    }

    @Test
    void anArrayMayHaveAnotherNameThanItsParam() {
        Path saved = folder.resolve("12:30.mat".replace(':', File.separatorChar == '/' ? ':' : '-'));
        Nsdp.run("solve", "--output", saved, Nsdp.write(folder, "first.nsdp", "var v(1, 3)\nv == [1, 2, 2]"));
        Path model = Nsdp.write(folder, "m.nsdp", MODEL);
        assertEquals(
                2,
                Nsdp.run("solve", "--json", "--data", "a=" + saved + ":v", model)
                        .number("/objective"),
                1e-5);
        Nsdp.run("solve", "--data", saved + ":v", model).assertRefused("v is no struct");
        Nsdp.run("solve", "--data", "a=" + saved + ":v", "--output", saved, model)
                .assertRefused("input files");
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "makes symbolic links")
    void twoOutputsNeverShareAFileHoweverItIsSpelt() throws IOException {
        Path model = Nsdp.write(folder, "m.nsdp", "var x\nx == 1");
        Files.createSymbolicLink(folder.resolve("here"), folder);
        Files.createSymbolicLink(folder.resolve("link.html"), Path.of("out.mat"));
        Files.createDirectory(folder.resolve("sub"));
        for (String spelling : List.of("./out.mat", "sub/../out.mat", "here/out.mat", "link.html", "OUT.mat")) {
            Nsdp.run("solve", "--output", folder.resolve("out.mat"), "--report", folder.resolve(spelling), model)
                    .assertRefused("the same file");
        }
        assertFalse(Files.exists(folder.resolve("out.mat")));
    }

    @Test
    void aWorkbookIsToBeSavedAsCsv() {
        Path model = Nsdp.write(folder, "m.nsdp", MODEL);
        Path workbook = Nsdp.write(folder, "a.xlsx", "PK");
        Nsdp.run("solve", "--data", workbook, model).assertRefused("as CSV");
        Nsdp.run("solve", "--data", "a=" + workbook, model).assertRefused("as CSV");
    }

    @Test
    void mistakesAreRefusedBeforeTheSolve() {
        Path model = Nsdp.write(folder, "m.nsdp", MODEL);
        Path table = Nsdp.write(folder, "a.csv", "1,2,2\n1,?,2\n");
        Nsdp.run("solve", model).assertRefused("m.nsdp:1:7", "--data a=FILE.csv");
        Nsdp.run("solve", "--data", table, model).assertRefused("--data A=");
        Nsdp.run("solve", "--data", "a=" + table, model).assertRefused("a.csv:2:3");
        Nsdp.run("solve", "--data", "a=", model).assertRefused("NAME=FILE");
        Nsdp.run("solve", "--data", folder.resolve("none.mat"), model).assertRefused("no such file");
        Nsdp.run("solve", "--output", folder.resolve("out.json"), model).assertRefused(".mat");
        Nsdp.run("solve", "--output", folder.resolve("out.mat"), model, model).assertRefused("one result");
        Nsdp.run("solve", "--output", folder.resolve("no/out.mat"), model).assertRefused("cannot write the result");
    }
}
