/** A JUnit Jupiter annotation. Only a test's own class loader loads this package. */
@NullMarked
package dev.uncontend.junit;

import org.jspecify.annotations.NullMarked;
