package org.nsdp.api;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** A point to start from, with multipliers where they are known. */
public final class WarmStart {
    private final double[] x;
    private final Map<String, DMatrixRMaj> multipliers = new LinkedHashMap<>();

    private WarmStart(double[] x, Map<String, DMatrixRMaj> multipliers) {
        this.x = x.clone();
        multipliers.forEach((name, multiplier) -> this.multipliers.put(name, multiplier.copy()));
    }

    /** Returns a start with no multipliers. */
    public static WarmStart of(double... x) {
        return new WarmStart(x, Map.of());
    }

    /** Returns a start with multipliers by constraint name, as {@link ConstraintResult#multiplier()} gives them. */
    public static WarmStart of(double[] x, Map<String, DMatrixRMaj> multipliers) {
        return new WarmStart(x, multipliers);
    }

    /** Returns the point and the multipliers of an earlier result. */
    public static WarmStart from(Result result) {
        Map<String, DMatrixRMaj> multipliers = new LinkedHashMap<>();
        result.constraints().forEach(each -> multipliers.put(each.name(), each.multiplier()));
        return new WarmStart(result.x(), multipliers);
    }

    /** Returns a copy of the point. */
    public double[] x() {
        return x.clone();
    }

    /** Returns a copy of a constraint's multiplier, if it is known. */
    public Optional<DMatrixRMaj> multiplier(String constraint) {
        return Optional.ofNullable(multipliers.get(constraint)).map(DMatrixRMaj::copy);
    }
}
