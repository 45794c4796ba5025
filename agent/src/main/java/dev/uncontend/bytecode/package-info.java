/**
 * Reads and rewrites class files safely: it finds them without loading a class, follows their data
 * flow, and guards a retransformation against the ways in which it can go wrong.
 */
package dev.uncontend.bytecode;
