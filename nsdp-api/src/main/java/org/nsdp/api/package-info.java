/** What a user of the solver touches: the problem, the options, the result and the listener. */
@NullMarked
package org.nsdp.api;

import org.jspecify.annotations.NullMarked;
