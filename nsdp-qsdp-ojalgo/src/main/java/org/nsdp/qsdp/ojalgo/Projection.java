package org.nsdp.qsdp.ojalgo;

import org.nsdp.api.Cones;

/** The projection Π(w) of a constraint vector on the cone of the multipliers, and its derivative J. */
final class Projection {
    private final ScaledProblem problem;
    private final double[] argument;
    private final BlockProjection[] blocks;
    private final double[] value;

    Projection(ScaledProblem problem, double[] argument) {
        this.problem = problem;
        this.argument = argument;
        value = scalarPart(argument);
        Cones cones = problem.cones;
        blocks = new BlockProjection[cones.blocks()];
        for (int block = 0; block < blocks.length; block++) {
            blocks[block] = new BlockProjection(argument, cones.offset(block), cones.order(block));
            blocks[block].addValue(value);
        }
    }

    double[] value() {
        return value;
    }

    BlockProjection block(int block) {
        return blocks[block];
    }

    /** Returns whether the projection lets a scalar row through. */
    boolean isActive(int row) {
        return row < problem.cones.equalities() || argument[row] > 0;
    }

    /** Returns Jh. */
    double[] derivative(double[] direction) {
        double[] derivative = scalarPart(direction);
        for (BlockProjection block : blocks) {
            block.addDerivative(direction, derivative);
        }
        return derivative;
    }

    /** Returns h'Jh. */
    double curvature(double[] direction) {
        double[] scalars = scalarPart(direction);
        double curvature = Vectors.dot(scalars, scalars);
        for (BlockProjection block : blocks) {
            double[] coordinates = block.coordinates(direction);
            curvature += Vectors.dot(coordinates, coordinates);
        }
        return curvature;
    }

    private double[] scalarPart(double[] vector) {
        double[] part = new double[vector.length];
        for (int row : problem.scalarRows) {
            part[row] = isActive(row) ? vector[row] : 0;
        }
        return part;
    }
}
