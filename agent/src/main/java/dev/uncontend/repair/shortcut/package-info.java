/** Finds the shortcuts of calls whose result is an add's, and is dropped by the caller. */
package dev.uncontend.repair.shortcut;
