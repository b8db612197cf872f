package org.nsdp.hessian;

import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.nsdp.api.InvalidInputException;
import org.nsdp.api.ProblemTooLargeException;
import org.nsdp.spi.Curvature;
import org.nsdp.spi.HessianContext;
import org.nsdp.spi.HessianStrategy;

/** Feeds a {@link SecantModel} the usable pairs, once it is known to fit in memory. */
final class QuasiNewton implements HessianStrategy {
    /** The model, two work matrices, and the old and the new result in sparse form. */
    private static final double BYTES_PER_ENTRY = 3 * 8 + 2 * 12;

    private static final int LARGEST_ORDER = (int) Math.sqrt(Integer.MAX_VALUE);

    private final String name;
    private final IntFunction<SecantModel> models;
    private @Nullable SecantModel model;
    private @Nullable Curvature latest;

    QuasiNewton(String name, IntFunction<SecantModel> models) {
        this.name = name;
        this.models = models;
    }

    @Override
    public Curvature next(HessianContext context) {
        int size = context.size();
        if (model == null || latest == null) {
            requireRoom(size);
            model = models.apply(size);
            latest = Curvature.scaledIdentity(size, 1);
        }
        Optional<Secant> pair = Secant.of(context);
        if (pair.isPresent()) {
            model.update(pair.get());
            latest = Curvature.of(model.matrix());
        }
        return latest;
    }

    private void requireRoom(int size) {
        String what = "the dense " + name + " matrix of order " + size;
        ProblemTooLargeException.requireMemory(what, BYTES_PER_ENTRY * size * size);
        if (size > LARGEST_ORDER) {
            throw new InvalidInputException(what + " exceeds Java's largest array; choose the Hessian exact or fixed");
        }
    }
}
