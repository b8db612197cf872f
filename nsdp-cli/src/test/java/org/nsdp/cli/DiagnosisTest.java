package org.nsdp.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Conflict;
import org.nsdp.api.Diagnosis;
import org.nsdp.api.Infeasibility;
import org.nsdp.api.Result;
import org.nsdp.api.Suspect;
import org.nsdp.core.Solver;
import org.nsdp.model.ProblemFiles;

/** Models whose conflicts and remedies are known in closed form, through {@code diagnose} and through {@code solve}. */
class DiagnosisTest {
    private static final Solver SOLVER = Solver.create();
    /** The solves that find a plan and confirm it. */
    private static final int PLAN = 2;

    private static Diagnosis diagnose(String model, String expected) {
        Diagnosis diagnosis = SOLVER.diagnose(ProblemFiles.parseModel(model));
        assertEquals(expected, diagnosis.conflicts().toString(), model);
        assertTrue(diagnosis.isComplete(), diagnosis.message() + "\n" + model);
        return diagnosis;
    }

    private static Result solve(String model) {
        return SOLVER.solve(ProblemFiles.parseModel(model));
    }

    private static void assertChanges(Conflict conflict, Infeasibility certainty, double... changes) {
        assertEquals(certainty, conflict.infeasibility(), conflict.toString());
        for (int k = 0; k < changes.length; k++) {
            assertEquals(
                    changes[k], conflict.members().get(k).change(), 1e-4 * Math.abs(changes[k]), conflict + " " + k);
        }
    }

    private static List<String> suspects(Result result) {
        return result.suspects().stream().map(Suspect::toString).sorted().toList();
    }

    @Test
    void namesTheOneEntryOfAHundredThatClashes() {
        String model = "var x(100)\ncap: x <= 1\nneed: x >= [zeros(41, 1); 1.5; zeros(58, 1)]";
        assertChanges(diagnose(model, "[[cap(42), need(42)]]").conflicts().get(0), Infeasibility.PROVEN, 0.5, -0.5);
        Result result = solve(model);
        assertEquals(List.of("cap(42)", "need(42)"), suspects(result));
        assertTrue(result.explain().toString().contains("need(42)"));
    }

    @Test
    void findsTheMilderConflictTooAndSolveDoesNotClearIt() {
        String model = "var x\nvar y\na: x >= 10\nb: x <= 0\nc: y >= 1\nd: y <= 0";
        Diagnosis diagnosis = diagnose(model, "[[a, b], [c, d]]");
        assertChanges(diagnosis.conflicts().get(1), Infeasibility.PROVEN, -1, 1);
        String text = solve(model).explain().toString();
        assertFalse(text.contains("Not in conflict"), text);
        assertTrue(text.contains("a conflict of their own") && text.contains("nsdp diagnose"), text);
    }

    @Test
    void aBoundIsAMember() {
        String model = "var w >= 0 <= 2\nvar d <= 3\nstiffness: [w, 4; 4, d] >> 0";
        Conflict conflict =
                diagnose(model, "[[stiffness, w <= 2, d <= 3]]").conflicts().get(0);
        assertChanges(conflict, Infeasibility.PROVEN, 2.5 - Math.hypot(0.5, 4), 16 / 3.0 - 2, 16 / 2.0 - 3);
        assertEquals(List.of("d <= 3", "stiffness", "w <= 2"), suspects(solve(model)));
    }

    @Test
    void aStressInPascalsAmongLengthsInMetresKeepsItsUnits() {
        String model = """
                var b >= 0.001 start 1
                var h >= 0.001 start 1
                minimize b*h
                stress: 3e5/(b*h^2) <= 250e6
                height: h <= 0.12
                width: b <= 0.05
                """;
        double excess = 3e5 / (0.05 * 0.12 * 0.12) - 250e6;
        Conflict conflict =
                diagnose(model, "[[stress, height, width]]").conflicts().get(0);
        assertChanges(conflict, Infeasibility.PROVEN, excess, Math.sqrt(0.024) - 0.12, 3e5 / (250e6 * 0.0144) - 0.05);
        assertEquals("[b >= 0, h >= 0]", conflict.assumptions().toString());

        Suspect stress = solve(model).suspects().stream()
                .filter(each -> each.toString().equals("stress"))
                .findAny()
                .orElseThrow();
        assertTrue(stress.share() > 0.01, "share " + stress.share());
        assertTrue(stress.relaxByAtLeast() > excess / 2 && stress.relaxByAtLeast() <= excess);
    }

    @Test
    void twoDisjointBallsAreProvenWithNoSearch() {
        String model = "var x(2)\nnear: sumsq(x) <= 1\nfar: sumsq(x - [3; 4]) <= 4";
        assertChanges(diagnose(model, "[[near, far]]").conflicts().get(0), Infeasibility.PROVEN, 9 - 1, 16 - 4);
        Result result = solve(model);
        assertEquals(Infeasibility.PROVEN, result.infeasibility());
        assertTrue(result.subproblems() < 60, result.subproblems() + " subproblems");
    }

    @Test
    void theSharesDoNotDependOnTheUnits() {
        String model = "var x(2) <= 1\ndemand: %s*(x(1) + 3*x(2)) >= %<s*5";
        assertArrayEquals(
                solve(model.formatted("1")).suspects().stream()
                        .mapToDouble(Suspect::share)
                        .toArray(),
                solve(model.formatted("1e6")).suspects().stream()
                        .mapToDouble(Suspect::share)
                        .toArray(),
                1e-6);
    }

    @Test
    void unitsOfVariablesAndConstraintsDecideNothing() {
        SplittableRandom random = new SplittableRandom(Long.getLong("diagnosis.seed", 1));
        for (int trial = 0; trial < Integer.getInteger("diagnosis.trials", 6); trial++) {
            double[] u =
                    random.doubles(12, -6, 6).map(power -> Math.pow(10, power)).toArray();
            double gap = Math.pow(10, random.nextDouble(-4, 0));
            String model = """
                    var X(6)
                    let x = X.*[%s; %s; %s; %s; %s; %s]
                    disc: %s*(sumsq(x(1:2)) - 25) <= 0
                    plane: %s*(3*x(1) + 4*x(2) - 25 - gap) >= 0
                    block: %s*[x(3), 2; 2, x(4)] >> 0
                    room: %s*(x(3) + x(4) - 4 + gap) <= 0
                    sum: %s*(x(5) + x(6) - 1) == 0
                    twice: %s*(2*x(5) + 2*x(6) - 2 - gap) == 0
                    """.formatted(Arrays.stream(u).boxed().toArray()).replace("gap", Double.toString(gap));
            List<Conflict> found = diagnose(model, "[[disc, plane], [block, room], [sum, twice]]")
                    .conflicts();
            assertChanges(found.get(0), Infeasibility.PROVEN, u[6] * (Math.pow(5 + gap / 5, 2) - 25), -u[7] * gap);
            assertChanges(found.get(1), Infeasibility.PROVEN, -u[8] * gap / 2, u[9] * gap);
            assertChanges(found.get(2), Infeasibility.PROVEN, u[10] * gap / 2, -u[11] * gap);
        }
    }

    @Test
    void aGapFarSmallerThanItsTermsIsFound() {
        Diagnosis diagnosis = diagnose("var x\na: x <= 1e7\nb: x >= 1e7 + 0.5", "[[a, b]]");
        assertChanges(diagnosis.conflicts().get(0), Infeasibility.PROVEN, 0.5, -0.5);
    }

    @Test
    void aBlockNamesTheRowsThatCarryTheConflict() {
        String model = "var X(5, 5) symmetric\npsd: X >> 0\nunit: diag(X) == 1\nstrong: X(2, 4) >= 1.25";
        Conflict conflict =
                diagnose(model, "[[psd, unit(2), unit(4), strong]]").conflicts().get(0);
        assertEquals(List.of(2, 4), conflict.members().get(0).rows());
        assertChanges(conflict, Infeasibility.PROVEN, -0.25, 0.5625, 0.5625, -0.25);
    }

    @Test
    void aNonconvexConflictIsLocalAndHasTheBoundsThatNoMultiplierShows() {
        // Outside the ring means beyond some side of the box, so each side is a member.
        Conflict conflict = diagnose(
                        "var x(2) >= -1 <= 1 start 0.3\nring: sumsq(x) >= 4",
                        "[[ring, x(1) >= -1, x(1) <= 1, x(2) >= -1, x(2) <= 1]]")
                .conflicts()
                .get(0);
        double side = Math.sqrt(3) - 1;
        assertChanges(conflict, Infeasibility.LOCAL, -2, -side, side, -side, side);
    }

    @Test
    void hardConstraintsAndConstantsAreDiagnosedLikeAnyOther() {
        diagnose("var x\nhard a: x >= 1\nhard b: x <= 0\nnever: 0*x + 1 <= 0", "[[a, b], [never]]");
    }

    @Test
    void ofConflictsThatShareAMemberOneIsGiven() {
        Diagnosis diagnosis = SOLVER.diagnose(ProblemFiles.parseModel("var x(200)\nvar t\nx >= 2\nx <= t\nt <= 1"));
        assertEquals(1, diagnosis.conflicts().size());
        assertChanges(diagnosis.conflicts().get(0), Infeasibility.PROVEN, -1, 1, 1);
        assertTrue(diagnosis.solves() <= 6 + 3 + PLAN, diagnosis.solves() + " solves");
    }

    @Test
    void fewGuiltyAmongManyAndManyGuiltyBothCostAHandfulOfSolves() {
        String chain = "var x(1001)\nx(1:1000) + 2*x(2:1001) >= 1\n";
        assertTrue(diagnose(chain + "a: x(10) + x(50) >= 9\nb: x(10) <= 4\nc: x(50) <= 3", "[[a, b, c]]")
                        .solves()
                <= 2 + 3 + PLAN);

        Diagnosis cycle = SOLVER.diagnose(
                ProblemFiles.parseModel("var x(300)\nx(2:end) >= x(1:end-1) + 1\nx(end) <= x(1) + 290"));
        assertEquals(300, cycle.conflicts().get(0).members().size());
        cycle.conflicts().get(0).members().forEach(member -> assertEquals(9, member.relaxBy(), 1e-6));
        assertTrue(cycle.solves() <= 3 + PLAN);
    }

    @Test
    void whatOnlyDefinesANormIsNoMember() {
        String model = "var x(2)\nminimize norm(x - 9)\nball: norm(x) <= 1\nbox: abs(x - [3; 0]) <= 0.5";
        assertChanges(diagnose(model, "[[ball, box(1)]]").conflicts().get(0), Infeasibility.PROVEN, 1.5, 1.5);
        assertEquals(List.of("ball", "box(1)"), suspects(solve(model)));
    }

    @Test
    void thePiecesOfAMaximumGiveWayTogether() {
        String model =
                "var x(2)\nvar y(2)\ntop: max(x) <= 1\ntotal: sum(x) >= 3\nlength: sum(abs(y)) <= 1\nfar: y(2) >= 4";
        List<Conflict> found = diagnose(model, "[[top, total], [length, far]]").conflicts();
        assertChanges(found.get(0), Infeasibility.PROVEN, 0.5, -1);
        assertChanges(found.get(1), Infeasibility.PROVEN, 3, -3);
    }

    @Test
    void stiffnessesThatRunOffWithoutTheirCapsHideNothing() {
        // With rigid upper storeys, the lowest carries the whole mass: k(1) must reach ω² times 0.6.
        String model = """
                param M = diag([0.2; 0.18; 0.16; 0.06])
                param D = eye(4) - [zeros(1, 4); eye(3), zeros(3, 1)]
                var k(4) >= 1 start 100
                vibration: D'*diag(k)*D >> 160*M
                room: k <= [90; 400; 400; 20]
                """;
        Conflict conflict =
                diagnose(model, "[[vibration, room(1)]]").conflicts().get(0);
        assertChanges(conflict, Infeasibility.PROVEN, -(96 - 90) / 4.0, 96 - 90);
        assertEquals(List.of(1, 2, 3, 4), conflict.members().get(0).rows());
    }

    @Test
    void aRemedySaysWhenTheOtherConstraintsNeedMore() {
        Diagnosis diagnosis =
                diagnose("var x <= 1\nvar y\nlarge: x >= 5\nlink: x >= y\nsmall: y >= 2", "[[large, x <= 1]]");
        List<Conflict.Member> members = diagnosis.conflicts().get(0).members();
        assertEquals(Double.POSITIVE_INFINITY, members.get(0).relaxByWithRest());
        assertEquals(members.get(1).relaxBy(), members.get(1).relaxByWithRest());
        assertTrue(diagnosis.explain().contains("another conflict then remains"), diagnosis.explain());

        diagnosis = diagnose("var x >= 3\nvar y >= 0\ncap: x <= 1", "[[cap, x >= 3]]");
        assertTrue(diagnosis.explain().contains("makes the whole problem feasible"), diagnosis.explain());
    }

    @Test
    void theOtherConstraintsMayRaiseAnAmount() {
        // With the disc alone x ≥ 2 needs the radius 2. With y ≥ 0.5 too, its square must be 4.25.
        Conflict conflict = diagnose("var x >= 2\nvar y\ndisc: x^2 + y^2 <= 1\nlift: y >= 0.5", "[[disc, x >= 2]]")
                .conflicts()
                .get(0);
        assertChanges(conflict, Infeasibility.PROVEN, 3, -1);
        assertEquals(3.25, conflict.members().get(0).relaxByWithRest(), 1e-4);
        assertEquals(2 - Math.sqrt(0.75), conflict.members().get(1).relaxByWithRest(), 1e-4);

        // An area of 4 needs the perimeter of a square, or that of 1 by 4 once a side is at most 1.
        conflict = diagnose(
                        "var p(2) >= 0 start 0.5\narea: p(1)*p(2) >= 4\nfence: sum(p) <= 1.5\nside: p(1) <= 1",
                        "[[area, fence]]")
                .conflicts()
                .get(0);
        assertChanges(conflict, Infeasibility.LOCAL, 0.75 * 0.75 - 4, 2.5);
        assertEquals(3.5, conflict.members().get(1).relaxByWithRest(), 1e-4);
    }

    @Test
    void setsWithNoInteriorAreFeasible() {
        diagnose("var x(2) start 1\nvar y\nsumsq(x) <= 0\n[y, 0; 0, -y] >> 0\ny + 0.1 + 0.2 == 0.3", "[]");
    }

    @Test
    void aMemberWithNoValueWhereTheOthersHoldHasNoAmount() {
        Conflict conflict = diagnose("var x start 1\nl: log(x) >= 0\nm: x <= -1", "[[l, m]]")
                .conflicts()
                .get(0);
        assertTrue(Double.isNaN(conflict.members().get(0).relaxBy()));
        assertEquals(2, conflict.members().get(1).relaxBy(), 1e-5);
    }
}
