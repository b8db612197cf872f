package org.nsdp.api;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs one {@link Callback} on copies of its arguments, and names it in every error. */
final class GuardedFunction {
    private final String name;
    private final Callback callback;
    private final Optional<Object> lock;
    private final FiniteDifferences differences;
    private @Nullable Triplets constantJacobian;

    /** Creates the guard. The lock keeps other threads from an array that a callback reuses, until it is copied. */
    GuardedFunction(String name, Callback callback, Optional<Object> lock, FiniteDifferences differences) {
        this.name = name;
        this.callback = callback;
        this.lock = lock;
        this.differences = differences;
    }

    double[] values(double[] x) {
        double[] values = run(name, () -> callback.values().apply(x.clone()));
        for (double value : values) {
            if (!Double.isFinite(value)) {
                throw new EvaluationException(name + " returned " + value);
            }
        }
        return values;
    }

    Triplets jacobian(double[] x) {
        if (constantJacobian != null) {
            return constantJacobian;
        }
        String subject = "the derivative of " + name;
        Triplets jacobian = new Triplets(callback.size(), x.length);
        Callback.First first = callback.first();
        Callback.Partials partials = callback.partials();
        if (first != null) {
            fill(subject, () -> first.fill(x.clone(), jacobian));
        } else if (partials != null) {
            support(x)
                    .forEach(i ->
                            jacobian.addColumn(i, run(subject + " by x[" + i + "]", () -> partials.at(x.clone(), i))));
        } else {
            double[] values = values(x);
            support(x)
                    .forEach(i ->
                            jacobian.addColumn(i, differences.partial(this::values, x, values, i, callback.affine())));
        }
        jacobian.requireFinite(subject);
        constantJacobian = callback.affine() ? jacobian : null;
        return jacobian;
    }

    /** Returns the Hessian of the weighted sum of the values. */
    Triplets hessian(double[] x, double[] weights) {
        String subject = "the Hessian of " + name;
        Triplets hessian = new Triplets(x.length, x.length);
        Callback.Second second = callback.second();
        if (callback.affine()) {
            return hessian;
        }
        if (second == null) {
            throw new UnsupportedOperationException(name + " has no second derivatives");
        }
        fill(subject, () -> second.fill(x.clone(), weights, hessian));
        return hessian.requireFinite(subject);
    }

    private IntStream support(double[] x) {
        List<Integer> support = callback.support();
        return support == null ? IntStream.range(0, x.length) : support.stream().mapToInt(Integer::intValue);
    }

    private void fill(String subject, Runnable call) {
        run(subject, () -> {
            call.run();
            return subject;
        });
    }

    private <T> T run(String subject, Supplier<T> call) {
        try {
            if (lock.isEmpty()) {
                return call.get();
            }
            synchronized (lock.get()) {
                return call.get();
            }
        } catch (Shapes.Fault fault) {
            throw new InvalidInputException(subject + " " + fault.getMessage());
        } catch (Exception thrown) {
            throw new EvaluationException(subject + " threw " + thrown, thrown);
        }
    }
}
