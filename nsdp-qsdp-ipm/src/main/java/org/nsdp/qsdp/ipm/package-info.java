/**
 * The default subsolver: a primal-dual interior-point method on the homogeneous embedding. Inside the package a problem
 * reads {@code b + Ax + s = 0} with the slack s in the cones, and H is the scaling with {@code Hy = s}.
 */
@NullMarked
package org.nsdp.qsdp.ipm;

import org.jspecify.annotations.NullMarked;
