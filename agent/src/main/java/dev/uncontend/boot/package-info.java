/**
 * The entry points for {@code -javaagent} and {@code java -jar}, and the private class loader for
 * the rest of the jar. They are compiled for Java 8, so that an old JVM gets a message and not a
 * crash.
 */
package dev.uncontend.boot;
