/**
 * The {@code compare} command. It runs a program with no agent and with striping, and owns every
 * process that those runs start.
 */
package dev.uncontend.cli.compare;
