/**
 * The agent's options and their parser, name patterns, and the messages between the command line
 * and a running agent.
 */
package dev.uncontend.config;
