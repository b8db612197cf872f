package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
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
