/**
 * Reads JSON reports back into the model, and refuses a damaged one with the reason. Only the
 * command line uses it, so it may use a JSON library.
 */
package dev.uncontend.report.read;
