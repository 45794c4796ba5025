/**
 * Finds the field behind a sample. It reads the bytecode of the sampled frames, and traces the
 * atomic back to the field that it was loaded from.
 */
package dev.uncontend.naming;
