/**
 * The build moves this package, and every other that is named {@code runtime}, into {@code
 * java.base}, so that hooks and rewritten call sites can reach them from any class loader. Such
 * code also runs inside class loading and the virtual-thread scheduler, so it uses no lambda,
 * monitor, thread-local or atomic class.
 */
package dev.uncontend.runtime;
