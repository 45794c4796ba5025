/** The part of the runtime that the build moves into {@code java.lang.invoke}. */
@NullMarked
package dev.uncontend.profile.sample.runtime.invoke;

import org.jspecify.annotations.NullMarked;
