package org.nsdp.api;

/** Receives the entries of a sparse matrix from a callback. Indices count from 0, and repeated entries add up. */
@FunctionalInterface
public interface SparseEntries {
    /** Adds to an entry. Of a symmetric matrix give only the upper triangle, where {@code row ≤ column}. */
    void add(int row, int column, double value);
}
