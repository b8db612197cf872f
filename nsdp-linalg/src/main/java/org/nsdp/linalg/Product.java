package org.nsdp.linalg;

/** The shape of a product: the result has so many rows and columns, and each entry sums {@code inner} terms. */
record Product(boolean transposeLeft, boolean transposeRight, int rows, int columns, int inner) {
    double flops() {
        return 2.0 * rows * columns * inner;
    }
}
