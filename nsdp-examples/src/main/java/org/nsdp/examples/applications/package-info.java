/** Four small applications of the model builder. Each is also a model file in {@code models/applications}. */
@NullMarked
package org.nsdp.examples.applications;

import org.jspecify.annotations.NullMarked;
