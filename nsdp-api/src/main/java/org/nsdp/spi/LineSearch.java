package org.nsdp.spi;

import java.util.Optional;

/** Chooses how far to go along a step. One instance sees the steps of one run in order. */
@FunctionalInterface
public interface LineSearch {
    /** Returns the accepted trial, which has a finite merit, or nothing after a bounded number of trials. */
    Optional<Trial> search(SearchLine line);
}
