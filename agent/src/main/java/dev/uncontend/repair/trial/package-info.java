/** Measures what the repairs gain, by switching them off and on in the running JVM. */
@NullMarked
package dev.uncontend.repair.trial;

import org.jspecify.annotations.NullMarked;
