/** What the strategy, the methods and the judge share: the job, and for each start its run and incumbent. */
@NullMarked
package org.nsdp.core.internal.state;

import org.jspecify.annotations.NullMarked;
