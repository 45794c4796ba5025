/**
 * The command line: the commands that work on saved reports, and the input, output and error
 * handling that all commands share.
 */
package dev.uncontend.cli;
