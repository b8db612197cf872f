package org.nsdp.linalg;

/** Decides, once and on first use, whether OpenBLAS serves this process. */
final class NativeLibrary {
    static final boolean AVAILABLE = load();

    private NativeLibrary() {}

    private static boolean load() {
        if ("false".equalsIgnoreCase(System.getProperty("nsdp.openblas"))) {
            return false;
        }
        try {
            OpenBlas.load();
            return true;
        } catch (LinkageError | RuntimeException absent) {
            return false;
        }
    }
}
