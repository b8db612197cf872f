package org.nsdp.linalg;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.bytedeco.javacpp.Loader;
import org.jspecify.annotations.Nullable;

/** Loads OpenBLAS on first use, and knows why if it does not serve this process. */
final class NativeLibrary {
    private static final String SWITCH = "nsdp.openblas";
    private static final String CACHE = "org.bytedeco.javacpp.cachedir";
    /** The user's own folders that may be writable where home and the temporary folder are not. */
    private static final List<String> SPARE_FOLDERS = List.of("XDG_CACHE_HOME", "XDG_RUNTIME_DIR");
    /** The time between two searches for a folder. Each costs more than a small product. */
    private static final long RETRY_NANOS = 1_000_000_000;

    private static volatile @Nullable Attempt last;

    /** One try at loading. It has no obstacle if it succeeded. */
    private record Attempt(@Nullable String obstacle, boolean isFinal, long time) {
        Attempt(@Nullable String obstacle, boolean isFinal) {
            this(obstacle, isFinal, System.nanoTime());
        }

        boolean stands() {
            return isFinal || System.nanoTime() - time < RETRY_NANOS;
        }
    }

    private NativeLibrary() {}

    /** Returns why OpenBLAS cannot be used, or null if it can. */
    static @Nullable String obstacle() {
        Attempt attempt = last;
        return (attempt != null && attempt.stands() ? attempt : attemptAgain()).obstacle();
    }

    private static synchronized Attempt attemptAgain() {
        Attempt attempt = last;
        if (attempt == null || !attempt.stands()) {
            attempt = "false".equalsIgnoreCase(System.getProperty(SWITCH))
                    ? new Attempt("the system property " + SWITCH + " is false", true)
                    : loadUninterruptibly();
            last = attempt;
        }
        return attempt;
    }

    /** An interrupt breaks the unpacking, and a class that has failed to initialise stays so. Nobody knows this thread. */
    private static Attempt loadUninterruptibly() {
        return CompletableFuture.supplyAsync(NativeLibrary::load, work -> {
                    Thread thread = new Thread(work, "nsdp-openblas");
                    thread.setDaemon(true);
                    thread.start();
                })
                .exceptionally(thrown -> new Attempt("OpenBLAS could not be loaded: " + rootOf(thrown), true))
                .join();
    }

    private static Throwable rootOf(Throwable thrown) {
        Throwable cause = thrown.getCause();
        return cause == null ? thrown : rootOf(cause);
    }

    private static Attempt load() {
        if (!hasFolder() && SPARE_FOLDERS.stream().noneMatch(NativeLibrary::takeSpareFolder)) {
            return new Attempt(
                    "OpenBLAS has no folder to be unpacked in; name a writable one with -D" + CACHE + "=FOLDER", false);
        }
        OpenBlas.load();
        return new Attempt(null, true);
    }

    private static boolean hasFolder() {
        try {
            Loader.getCacheDir();
            return true;
        } catch (IOException unwritable) {
            return false;
        }
    }

    private static boolean takeSpareFolder(String variable) {
        String folder = System.getenv(variable);
        if (folder == null || folder.isEmpty() || System.getProperty(CACHE) != null) {
            return false;
        }
        System.setProperty(CACHE, Path.of(folder, "nsdp", "javacpp").toString());
        boolean found = hasFolder();
        if (!found) {
            System.clearProperty(CACHE);
        }
        return found;
    }
}
