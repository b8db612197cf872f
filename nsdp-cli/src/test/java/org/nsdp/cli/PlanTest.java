package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nsdp.api.Conflict;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.Result;
import org.nsdp.api.Status;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;

/** A diagnosis ends with changes that mend the whole model. */
class PlanTest {
    private static final Solver SOLVER = Solver.create();

    private static Diagnosis diagnose(String model) {
        return SOLVER.diagnose(ProblemFiles.parseModel(model));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            var x; a: x >= 5; b: x <= 1; c: x <= 2 | a | -4
            var x <= 1; var y; large: x >= 5; link: x >= y; small: y >= 2 | x <= 1 | 4
            var x >= 0; a: x^2 + 2*x <= -0.75 | a | 0.75
            var x; hard a: x >= 1; b: x <= 0 | b | 1
            var x; a: x <= 1e7; hard b: x >= 1e7 + 0.5 | a | 0.5
            var x; a: x <= 1e-9; hard b: x >= 3e-9 | a | 2e-9
            var x; a: 3*x == 1; hard b: x == 1/7 | a | -0.571428571
            var x; a: [x, 2; 2, -x] >> 0 | a | -2
            var x(2); a: norm(x) + norm(x, 1) <= 1; hard b: x(1) >= 2 | a | 3
            var x(2); a: abs(x) <= 1; hard b: x(2) >= 2.5 | a(2) | 1.5
            var x start 6; a: log(x - 5) >= 0; b: x <= 2 | b | 4
            var p(2) >= 0 start 0.5; area: p(1)*p(2) >= 4; fence: sum(p) <= 1.5; side: p(1) <= 1 | fence | 3.5
            """)
    void oneChangeIsEnough(String model, String member, double change) {
        List<Conflict.Member> plan = diagnose(model).plan();
        assertEquals("[" + member + "]", plan.toString());
        assertEquals(change, plan.get(0).change(), 2e-4 * Math.abs(change));
    }

    @Test
    void theRemediesOfSeparateConflictsDoNotAddUpToIt() {
        // Alone, each cap needs 1 more. Between them, x·y ≥ 9 asks for more than 2·2.
        Diagnosis diagnosis = diagnose("""
                var x
                var y
                hard x >= 2
                hard y >= 2
                capX: x <= 1
                capY: y <= 1
                hard [x, 3; 3, y] >> 0
                """);
        assertEquals("[capX, capY]", diagnosis.plan().toString());
        double area = (1 + diagnosis.plan().get(0).change())
                * (1 + diagnosis.plan().get(1).change());
        assertEquals(9, area, 5e-3);
        assertTrue(area > 9 - 1e-5, "area " + area);
    }

    @Test
    void bothMembersOfAConflictGiveWayWhereNeitherAloneIsEnough() {
        // Any two are a conflict, and both of them must move to the third.
        Map<String, Double> sides = new HashMap<>(Map.of("a", 1.0, "b", 2.0, "c", 4.0));
        Diagnosis diagnosis = diagnose("var x; a: x == 1; b: x == 2; c: x == 4");
        assertEquals(
                List.of(1, 2),
                List.of(diagnosis.conflicts().size(), diagnosis.plan().size()));
        diagnosis.plan().forEach(member -> sides.merge(member.toString(), member.change(), Double::sum));
        assertEquals(Collections.min(sides.values()), Collections.max(sides.values()), 1e-6);
    }

    @Test
    void writtenIntoARandomModelItMakesThatFeasible() {
        SplittableRandom random = new SplittableRandom(Long.getLong("plan.seed", 1));
        int infeasible = 0;
        for (int trial = 0; trial < Integer.getInteger("plan.trials", 8); trial++) {
            StringBuilder lines = new StringBuilder("var x(3)\nminimize sumsq(x)\n");
            for (int k = 0; k < 7; k++) {
                String a = "([%s, %s, %s]*x + %s)"
                        .formatted(random.doubles(4, -2, 2).boxed().toArray());
                String b = "x(" + (1 + random.nextInt(3)) + ")";
                String line = switch (random.nextInt(6)) {
                    case 0 -> a + "^2 + " + b + "^2) <= %s*0.1 + {c}";
                    case 1 -> "[" + a + ", 1; 1, " + b + "]) >> (%s*0.1 + {c})*I";
                    case 2 -> "abs(" + a + ") + abs(" + b + " - 2)) <= %s*0.5 + {c}";
                    case 3 -> a + ") == %s*1 + {c}";
                    default -> a + ") >= %s*3 + {c}";
                };
                double unit = Math.pow(10, random.nextInt(-2, 3));
                lines.append("c" + k + ": " + unit + "*(" + line.formatted(unit).replace("{c}", "{c" + k + "}") + "\n");
            }
            String model = lines.toString();
            Diagnosis diagnosis = diagnose(model.replaceAll("\\{c\\d}", "0"));
            assertEquals(diagnosis.conflicts().isEmpty(), diagnosis.plan().isEmpty(), model + diagnosis.explain());
            infeasible += diagnosis.conflicts().isEmpty() ? 0 : 1;
            for (Conflict.Member member : diagnosis.plan()) {
                model = model.replace("{" + member + "}", "(" + member.change() + ")");
            }
            Result result = SOLVER.solve(ProblemFiles.parseModel(model.replaceAll("\\{c\\d}", "0")));
            assertTrue(result.status() == Status.OPTIMAL || result.violation() <= 1e-6, model + result);
        }
        assertTrue(infeasible >= 4, infeasible + " were infeasible");
    }

    @Test
    void itLeadsTheTextTheJsonAndTheReport(@TempDir Path folder) throws IOException {
        Path file = Nsdp.write(folder, "m.nsdp", "var x(2) <= [5; 1]\nhard need: x >= 3\n");
        Path page = folder.resolve("m.html");
        String text = Nsdp.run("diagnose", "--quiet", "--report", page, file).out();
        assertTrue(text.matches("(?s).*Plan\\. .*raise it by 2, to 3.*Conflict 1.*"), text);
        assertTrue(Files.readString(page).matches("(?s).*>Plan<.*raise it by 2, to 3.*>Conflict 1.*"));

        Nsdp json = Nsdp.run("diagnose", "--json", file);
        assertEquals(
                List.of("x", "2", "upper"),
                List.of(json.at("/plan/0/name"), json.at("/plan/0/entry/0"), json.at("/plan/0/bound")));
        assertEquals(2, json.number("/plan/0/relaxBy"));
        assertNull(json.at("/plan/1/name"));
        assertTrue(json.out().indexOf("\"plan\"") < json.out().indexOf("\"conflicts\""));

        assertFalse(diagnose("var x; x >= 1").explain().contains("Plan"));
    }
}
