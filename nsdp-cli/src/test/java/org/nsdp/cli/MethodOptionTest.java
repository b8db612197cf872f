package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nsdp.cli.internal.arguments.AmplWords;

/** The method is chosen by name, and the result says what ran. */
class MethodOptionTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"sqp", "barrier"})
    void aNamedMethodTakesEveryStep(String method) {
        Nsdp run = Nsdp.run("solve", "--json", "--method", method, Nsdp.write(folder, "a.nsdp", Nsdp.BILINEAR));
        assertEquals(
                List.of("OPTIMAL", method, method),
                List.of(run.at("/status"), run.at("/components/method"), run.at("/methods/0")));
        assertNull(run.at("/methods/1"));
        assertEquals(
                0,
                Nsdp.run("diagnose", "--method", method, Nsdp.write(folder, "b.nsdp", Nsdp.FEASIBLE))
                        .status());
    }

    @Test
    void theNamesAreListedAndAnotherIsRefused() {
        assertTrue(Nsdp.run("plugins").out().matches("(?s).*--method\n  auto: .*\n  barrier: .*\n  sqp: .*"));
        assertTrue(Nsdp.run("plugins", "--json").out().contains("\"kind\":\"method\",\"name\":\"auto\""));
        Nsdp.run("solve", "--method", "newton", Nsdp.write(folder, "a.nsdp", Nsdp.FEASIBLE))
                .assertRefused("'newton'", "auto, barrier, sqp");
        assertTrue(List.of(new AmplWords(new String[] {"stub", "-AMPL", "method=sqp"}, "").toSolve())
                .contains("--method=sqp"));
    }

    @ParameterizedTest
    @ValueSource(strings = {Nsdp.BILINEAR, Nsdp.FEASIBLE, Nsdp.INFEASIBLE, Nsdp.ROSENBROCK})
    void namingTheDefaultSubsolverChangesNoBit(String text) {
        Path model = Nsdp.write(folder, "a.nsdp", text);
        assertEquals(
                Nsdp.run("solve", "--json", "--history", model).out().replaceAll("\"seconds\":[^,]*", ""),
                Nsdp.run("solve", "--json", "--history", "--qsdp", "ipm", "--method", "auto", model)
                        .out()
                        .replaceAll("\"seconds\":[^,]*", ""));
    }

    @Test
    void theTextNamesOnlyWhatRan() {
        String whole =
                Nsdp.run("solve", Nsdp.write(folder, "a.nsdp", Nsdp.FEASIBLE)).out();
        assertTrue(whole.endsWith("(method sqp, qsdp ipm)\n"), whole);
        Path slow = Nsdp.write(folder, "b.nsdp", Nsdp.ROSENBROCK);
        assertTrue(Nsdp.run("solve", "--method", "sqp", slow).out().contains("line-search armijo-soc"));
        assertFalse(Nsdp.run("solve", "--method", "barrier", slow).out().contains("line-search"));
    }

    @Test
    void aNamedComponentThatWasNeverCalledIsAWarning() {
        Path model = Nsdp.write(folder, "a.nsdp", Nsdp.BILINEAR);
        Nsdp idle = Nsdp.run("solve", "--json", "--method", "barrier", "--line-search", "filter", model);
        assertEquals(List.of(0, "UNUSED_COMPONENT"), List.of(idle.status(), idle.at("/warnings/0/code")));
        assertTrue(idle.at("/warnings/0/message").contains("'filter'"), idle.out());
        Nsdp called = Nsdp.run("solve", "--json", "--line-search", "filter", model);
        assertEquals("sqp", called.at("/methods/0"));
        assertNull(called.at("/warnings/0/code"));
    }
}
