package org.nsdp.model.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.nsdp.model.internal.arrays.DoubleList;
import org.nsdp.model.internal.matrix.Layout;
import org.nsdp.model.internal.matrix.Matrix;

/** Collects the rows between brackets. Plain numbers are packed, so that a large pasted matrix takes little memory. */
final class BracketRows {
    private final List<Syntax> rows = new ArrayList<>();
    private final DoubleList block = new DoubleList();
    private int blockWidth;
    private int blockPosition;
    private List<Syntax> row = new ArrayList<>();
    private final DoubleList run = new DoubleList();
    private int runPosition;

    void add(Syntax entry) {
        if (entry.value != null && entry.value.isScalar()) {
            runPosition = run.size() == 0 ? entry.position : runPosition;
            run.add(entry.value.number(0));
        } else {
            endRun();
            row.add(entry);
        }
    }

    void endRow() {
        if (!row.isEmpty()) {
            endRun();
            endBlock();
            rows.add(Syntax.of(Syntax.Kind.ROW, row.get(0).position, row));
            row = new ArrayList<>();
        } else if (run.size() > 0) {
            if (run.size() != blockWidth || block.size() == 0) {
                endBlock();
                blockWidth = run.size();
                blockPosition = runPosition;
            }
            for (int k = 0; k < run.size(); k++) {
                block.add(run.get(k));
            }
            run.clear();
        }
    }

    Syntax finish(int position) {
        endRow();
        endBlock();
        return Syntax.of(Syntax.Kind.STACK, position, rows);
    }

    private void endRun() {
        if (run.size() > 0) {
            row.add(Syntax.literal(runPosition, Matrix.ofColumns(1, run.size(), run.toArray())));
            run.clear();
        }
    }

    private void endBlock() {
        if (block.size() > 0) {
            Matrix transposed = Matrix.ofColumns(blockWidth, block.size() / blockWidth, block.toArray());
            rows.add(Syntax.literal(blockPosition, Layout.transpose(transposed)));
            block.clear();
        }
    }
}
