package org.nsdp.system;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.util.Arrays;
import java.util.ServiceLoader;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.nsdp.api.Cones;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.Qsdp;
import org.nsdp.spi.QsdpControl;
import org.nsdp.spi.QsdpSolution;
import org.nsdp.spi.QsdpSolver;
import org.nsdp.spi.QsdpSolverProvider;
import org.nsdp.spi.QsdpStatus;
import org.nsdp.spi.Settings;
import org.nsdp.spi.sdp.LinearSdp;
import org.nsdp.testkit.QsdpSolverContract;

/** A solver that sees only the linear program meets the contract of a subsolver. */
class LinearSdpTest extends QsdpSolverContract implements QsdpSolverProvider {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** Minimises 2x² with x = 1 and [−4 2x; 2x −4] ⪯ 0, for x ≤ 3. At x = 1 the equality's multiplier is −4. */
    private static final LinearSdp SMALL = LinearSdp.of(Qsdp.builder(0)
            .quadratic(Curvature.diagonal(4).matrix())
            .constraints(
                    Cones.of(1, 0, 2),
                    DConvertMatrixStruct.convert(
                            new DMatrixRMaj(new double[] {1, 0, 2 * Cones.OFF_DIAGONAL, 0}),
                            (DMatrixSparseCSC) null,
                            0),
                    new double[] {-1, -4, 0, -4})
            .bounds(new double[] {-NONE}, new double[] {3})
            .build());

    @Override
    protected QsdpSolverProvider provider() {
        return this;
    }

    @Override
    protected boolean discoverable() {
        return false;
    }

    @Override
    protected double accuracy() {
        return 1e-4;
    }

    @Override
    public String name() {
        return "lifted";
    }

    @Override
    public String description() {
        return "The default subsolver on the linear program.";
    }

    @Override
    public QsdpSolver create(Settings settings) {
        QsdpSolver linear = ServiceLoader.load(QsdpSolverProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(provider -> provider.name().equals("ipm"))
                .findFirst()
                .orElseThrow()
                .create(settings);
        return (problem, control) -> {
            LinearSdp sdp = LinearSdp.of(problem);
            QsdpSolution answer = linear.solve(sdp.problem(), control.withTolerance(1e-10));
            return sdp.solution(answer.status(), answer.x(), answer.multipliers(), control.tolerance());
        };
    }

    @Test
    void writesSdpa() throws IOException {
        StringBuilder file = new StringBuilder();
        SMALL.writeSdpa(file);

        // The rows 1 − x, x − 1 and 3 − x; the block over 2√2; and [2t, 2x; 2x, 1].
        double root = Math.sqrt(2);
        double[] expected = {
            2, 3, -3, 2, 2, 0, 1, // Variables, blocks, their orders, and the costs.
            0, 1, 1, 1, -1, 0, 1, 2, 2, 1, 0, 1, 3, 3, -3, 0, 2, 1, 1, -root, 0, 2, 2, 2, -root, 0, 3, 2, 2, -1, // F₀
            1, 1, 1, 1, -1, 1, 1, 2, 2, 1, 1, 1, 3, 3, -1, 1, 2, 1, 2, -1 / root, 1, 3, 1, 2, 2, // x
            2, 3, 1, 1, 2 // t
        };
        double[] written = Arrays.stream(file.toString().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertArrayEquals(expected, written, 1e-8);
    }

    @Test
    void readsTheDualMatrixAndJudgesTheAnswer() {
        double[] multipliers = new double[SMALL.problem().cones().rows()];
        SMALL.putSdpaMultiplier(multipliers, 1, 2, 2, 4);
        SMALL.putSdpaMultiplier(multipliers, 3, 2, 1, -1);
        assertEquals(-Cones.OFF_DIAGONAL, multipliers[7]);

        QsdpSolution exact = SMALL.solution(QsdpStatus.INACCURATE, new double[] {1, 2}, multipliers, 1e-12);
        assertEquals(QsdpStatus.SOLVED, exact.status());
        assertArrayEquals(new double[] {-4, 0, 0, 0}, exact.multipliers());
        assertEquals(
                QsdpStatus.INACCURATE,
                SMALL.solution(QsdpStatus.SOLVED, new double[] {1.01, 2}, multipliers, 1e-4)
                        .status());
        assertThrows(IllegalArgumentException.class, () -> SMALL.putSdpaMultiplier(multipliers, 1, 1, 2, 1));
        assertThrows(IllegalArgumentException.class, () -> SMALL.putSdpaMultiplier(multipliers, 4, 1, 1, 1));
    }

    @Test
    void takesVariablesThatNothingHolds() {
        QsdpControl control = QsdpControl.of(1e-6);
        assertEquals(
                QsdpStatus.SOLVED,
                create().solve(Qsdp.builder(0, 0).build(), control).status());
        assertEquals(
                QsdpStatus.UNBOUNDED,
                create().solve(Qsdp.builder(0, 2).build(), control).status());
    }
}
