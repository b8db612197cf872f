package org.nsdp.model.internal.ampl;

import org.nsdp.api.InvalidInputException;

/** The letters and numbers that follow the header of an .nl file. Both forms have the same ones, in the same order. */
interface Items {
    /** Returns the letter of the next segment, or −1 at the end of the file. */
    int nextSegment();

    /** Returns the letter that begins the next part of an expression. */
    int nextLetter();

    /** Moves to the next line of numbers, which only the text form has. */
    Items line(String what);

    /** Refuses anything further on the line. */
    void endLine();

    int integer(String what, int least, int most);

    default int count() {
        return integer("the count", 0, Integer.MAX_VALUE);
    }

    /** Passes over the last number of a line, which has so many bytes in the binary form. */
    void skip(int length);

    int operator();

    /** Returns a finite number. */
    double number(String what);

    /** Returns the constant that follows n, s or l. It may be infinite. */
    double constant(int letter);

    /** Returns the digit that begins a line of bounds. */
    int typeOfBound();

    /** Returns a number that may be infinite. */
    double bound();

    String word(String what);

    /** Ends the line, and returns its comment or "". */
    String comment();

    /** Returns where the latest item begins. */
    int position();

    /** Returns the latest letter as a message shows it. */
    String quoted();

    /** Gives a place to an error that has none yet. */
    InvalidInputException locate(int position, InvalidInputException failure);

    default InvalidInputException error(String reason) {
        return locate(position(), new InvalidInputException(reason));
    }
}
