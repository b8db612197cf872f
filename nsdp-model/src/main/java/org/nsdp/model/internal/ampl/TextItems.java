package org.nsdp.model.internal.ampl;

import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.text.Fields;
import org.nsdp.model.internal.text.Source;

/** The text form: fields between blanks, of which the first may begin with a letter. */
final class TextItems implements Items {
    /** How much of the current field has been taken. */
    private enum Taken {
        NOTHING,
        LETTER,
        ALL
    }

    private final Source source;
    private final Fields fields;
    private Taken taken = Taken.ALL;

    TextItems(Source source, Fields fields) {
        this.source = source;
        this.fields = fields;
    }

    @Override
    public int nextSegment() {
        taken = Taken.LETTER;
        return fields.nextLine() ? fields.initial() & 0xFF : -1;
    }

    @Override
    public int nextLetter() {
        taken = Taken.LETTER;
        return fields.line("part of an expression").initial();
    }

    @Override
    public Items line(String what) {
        fields.line(what);
        taken = Taken.NOTHING;
        return this;
    }

    private Fields take(String what) {
        Taken before = taken;
        taken = Taken.ALL;
        return before == Taken.NOTHING
                ? fields
                : before == Taken.LETTER ? fields.afterInitial(what) : fields.then(what);
    }

    @Override
    public void endLine() {
        fields.requireEndOfLine();
    }

    @Override
    public int integer(String what, int least, int most) {
        return take(what).integer(what, least, most);
    }

    @Override
    public void skip(int length) {}

    @Override
    public int operator() {
        return integer("the operator", 0, Integer.MAX_VALUE);
    }

    @Override
    public double number(String what) {
        return take(what).number(what);
    }

    @Override
    public double constant(int letter) {
        return take("the constant").numberOrInfinity("the constant");
    }

    @Override
    public int typeOfBound() {
        return line("a line of bounds").integer("the type of bound", 0, 5);
    }

    @Override
    public double bound() {
        return take("the bound").numberOrInfinity("the bound");
    }

    @Override
    public String word(String what) {
        return take(what).text();
    }

    @Override
    public String comment() {
        endLine();
        int end = source.endOfLine(fields.start);
        return fields.start < end ? source.text(fields.start + 1, end) : "";
    }

    @Override
    public int position() {
        return fields.start;
    }

    @Override
    public String quoted() {
        return fields.quoted();
    }

    @Override
    public InvalidInputException locate(int position, InvalidInputException failure) {
        return source.locate(position, failure);
    }
}
