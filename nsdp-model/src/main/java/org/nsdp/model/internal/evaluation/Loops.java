package org.nsdp.model.internal.evaluation;

import java.util.List;
import org.nsdp.api.InvalidInputException;
import org.nsdp.model.internal.matrix.Matrix;
import org.nsdp.model.internal.syntax.Syntax;

/** Runs the nested loops of one constraint or one sum. */
public final class Loops {
    public static final int MOST_TURNS_OF_CONSTRAINT = 1_000_000;
    static final int MOST_TURNS_OF_SUM = 20_000_000;

    private final Interpreter interpreter;
    private final List<Syntax> loops;
    private final int mostTurns;
    private double turns;

    public Loops(Interpreter interpreter, List<Syntax> loops, int mostTurns) {
        this.interpreter = interpreter;
        this.loops = loops;
        this.mostTurns = mostTurns;
    }

    /** Runs the body once for each value of the indices, or just once if there is no loop. */
    public void run(Runnable body) {
        run(0, body);
    }

    private void run(int level, Runnable body) {
        if (level == loops.size()) {
            body.run();
            return;
        }
        Syntax loop = loops.get(level);
        Matrix values = valuesOf(loop.parts.get(0));
        try {
            interpreter.scope.beginLoop(loop.name);
        } catch (InvalidInputException failure) {
            throw interpreter.source.locate(loop.position, failure);
        }
        for (int k = 0; k < values.size(); k++) {
            interpreter.work.step();
            interpreter.scope.setIndex(values.number(k));
            run(level + 1, body);
        }
        interpreter.scope.endLoop();
    }

    private Matrix valuesOf(Syntax syntax) {
        try {
            // A range is measured before it is laid out.
            if (syntax.kind == Syntax.Kind.RANGE) {
                requireTurns(interpreter.range(syntax).count());
            }
            Matrix values = interpreter.passing(syntax);
            Numbers.requireConstant(values, "the range of a loop");
            if (!values.isVector() && values.size() > 0) {
                throw new InvalidInputException("a loop runs over a range or a vector, but this is " + values.shape());
            }
            requireTurns((double) values.size());
            turns += (double) values.size();
            return values;
        } catch (InvalidInputException failure) {
            throw interpreter.locate(syntax.position, failure);
        }
    }

    private void requireTurns(double more) {
        if (turns + more > mostTurns) {
            throw new InvalidInputException("the loop is past the limit of " + mostTurns + " turns");
        }
    }
}
