package org.nsdp.system.packaging;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Exchanges files with the programs of others: SciPy and the AMPL Solver Library. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "needs a Unix shell")
class InterchangeIT {
    private static final String ON_PATH = "PATH=\"${NSDP%/*}:$PATH\"; ";

    @TempDir
    Path folder;

    static String python(Path folder) throws Exception {
        Shell found = Shell.run(
                folder, "for p in python3 /usr/bin/python3; do $p -c 'import scipy.io' && exec echo $p; done; false");
        assumeTrue(found.status() == 0, "needs Python with SciPy");
        return found.out().strip();
    }

    private static double[] numbers(String text) {
        return Arrays.stream(text.strip().split("\\s+"))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void everyKindOfArrayComesFromSciPyAndGoesBack() throws Exception {
        Files.writeString(folder.resolve("echo.nsdp"), """
                param S, mask, flags, small, cells, pages, M
                var X(2, 3)
                minimize sumsq(X - (S + mask + flags*small + cells{2} + pages(:, :, 2) + M(1:2, :)))
                """);
        Files.writeString(folder.resolve("echo.py"), """
                import subprocess, numpy as np, scipy.io as io, scipy.sparse as sp
                S = sp.csc_matrix([[0, 2.5, 0], [-1, 0, 0]])
                flags, small = np.array([[True], [False]]), np.array([[-3, 0, 100]], dtype=np.int8)
                cells = np.empty(2, dtype=object)
                cells[0], cells[1] = np.eye(5), 2 * S
                pages = np.arange(12, dtype=np.float32).reshape(2, 3, 2)
                M = sp.coo_matrix([[1, 7, 0], [7, 0, 8], [0, 8, 2.5]])
                io.mmwrite('M.mtx', M, symmetry='symmetric')
                io.savemat('in.mat', dict(S=S, mask=S != 0, flags=flags, small=small, cells=cells, pages=pages,
                                          note='ignored', z=1j, record={'a': 1}), do_compression=True)
                subprocess.run('nsdp solve echo.nsdp --json --data in.mat --data M=M.mtx --output out.mat'.split(),
                               check=True, stdout=subprocess.DEVNULL)
                expected = (3 * S + (S != 0)).toarray() + flags * small + pages[:, :, 1] + M.toarray()[:2]
                print(abs(io.loadmat('out.mat')['X'] - expected).max())
                """);
        assertArrayEquals(
                new double[] {0},
                numbers(Shell.run(folder, ON_PATH + python(folder) + " echo.py")
                        .expect(0)
                        .out()),
                1e-5);
    }

    @Test
    void numpysFilesAStructAndVersionFourAreRead() throws Exception {
        Files.writeString(folder.resolve("sum.nsdp"), """
                param A, b, pages, S, F, old
                var X(2, 3)
                minimize sumsq(X - (A + b*ones(1, 3) + pages(:, :, 2) + S + F + old))
                """);
        Files.writeString(folder.resolve("sum.py"), """
                import subprocess, numpy as np, scipy.io as io, scipy.sparse as sp
                A, b, pages = np.arange(6.).reshape(3, 2).T, np.float32([1, -2]), np.arange(12).reshape(2, 3, 2)
                S = sp.csr_matrix([[0, 2.5, 0], [-1, 0, 0]])
                np.save('A.npy', A); np.savez_compressed('in.npz', b=b, pages=pages); sp.save_npz('S.npz', S)
                io.savemat('new.mat', {'plant': {'note': 'ignored', 'F': 10 * A}})
                io.savemat('old.mat', {'old': 3 * S}, format='4')
                data = ['--data=' + each for each in 'A=A.npy in.npz S=S.npz new.mat:plant old.mat'.split()]
                subprocess.run('nsdp solve sum.nsdp --output out.mat'.split() + data, check=True, stdout=subprocess.DEVNULL)
                print(abs(io.loadmat('out.mat')['X'] - (11 * A + b[:, None] + pages[:, :, 1] + 4 * S.toarray())).max())
                """);
        assertArrayEquals(
                new double[] {0},
                numbers(Shell.run(folder, ON_PATH + python(folder) + " sum.py")
                        .expect(0)
                        .out()),
                1e-4);
    }

    @Test
    void onlyVersionSevenPointThreeLoadsItsLibraryAndThatPrintsNothing() throws Exception {
        Files.copy(
                Shell.ROOT.resolve("nsdp-model/src/test/resources/org/nsdp/model/version73.mat.gz"),
                folder.resolve("new.mat"));
        Files.writeString(folder.resolve("one.nsdp"), "param A = 1\nvar x\nx == A(1)\n");
        Shell run = Shell.run(folder, """
                "$NSDP" solve --json one.nsdp --data new.mat
                JAVA_OPTS=-Xlog:class+load "$NSDP" solve --json one.nsdp | grep -c 'io[.]jhdf' | xargs echo loaded""");
        assertEquals("", run.expect(0, "OPTIMAL", "loaded 0").err());
    }

    /** The most of xy with x + y ≤ b is b²/4, at x = y = b/2, and it grows at the rate b/2. With x ≥ a > b/2 it is a·(b − a). */
    @Test
    void amplsLibraryWritesTheProblemAndReadsTheSolution() throws Exception {
        try (InputStream source = getClass().getResourceAsStream("asl_peer.c")) {
            Files.copy(source, folder.resolve("peer.c"));
        }
        assumeTrue(
                Shell.run(folder, "cc -I/usr/include/ampl-netlib-solvers peer.c -o peer -lamplsolver -lm -ldl")
                                .status()
                        == 0,
                "needs a C compiler and libamplsolver-dev");
        Files.writeString(
                folder.resolve("text.nl"),
                Shell.blocks("docs/file-formats.md", "nl").get(0));
        Shell run = Shell.run(folder, """
                set -e; ./peer binary text stub; test "$(head -c 1 stub.nl)" = b
                "$NSDP" stub -AMPL; ./peer solution stub
                nsdp_options='max_iterations=0' "$NSDP" stub -AMPL; ./peer solution stub | cut -d' ' -f1
                sed '/^b/{n;s/.*/2 3/;}' text.nl >bound.nl; "$NSDP" -obound.sol bound.nl >/dev/null; ./peer solution bound""");
        assertArrayEquals(
                new double[] {0, 4, 2, 2, 2, 400, 0, 3, 3, 1, 3},
                numbers(run.expect(0).out()),
                1e-5);
    }
}
