/**
 * Code that the build moves into {@code java.base}, so that advice and rewritten call sites can
 * reach it from any class loader. It also runs inside class loading and the virtual-thread
 * scheduler, so it uses no lambda, monitor, thread-local or atomic class.
 */
package dev.uncontend.runtime;
