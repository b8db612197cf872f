package org.nsdp.hessian;

import org.ejml.data.DMatrixRMaj;

/** A dense matrix that learns from secant pairs. It starts as the identity. */
interface SecantModel {
    /** Takes in one pair. */
    void update(Secant pair);

    /** Returns a finite, positive semidefinite matrix. */
    DMatrixRMaj matrix();
}
