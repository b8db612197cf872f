/** Contract tests for plug-ins. Extend the one for your kind of component, and return your provider from it. */
@NullMarked
package org.nsdp.testkit;

import org.jspecify.annotations.NullMarked;
