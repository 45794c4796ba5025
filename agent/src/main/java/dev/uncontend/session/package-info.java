/** Wires the parts together, and decides when they start, report and stop. */
package dev.uncontend.session;
