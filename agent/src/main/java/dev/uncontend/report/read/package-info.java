/**
 * Reads JSON reports back into the model, and refuses a damaged one with the reason. Only the
 * command line uses it, so it may use a JSON library and reflection. A plain field of a report, a
 * hotspot or its parts is read from the key of the same name.
 */
package dev.uncontend.report.read;
