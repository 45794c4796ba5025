/**
 * The commands for a running JVM. Each request attaches to the JVM and loads the agent's jar, and
 * the answer comes back through a private folder.
 */
package dev.uncontend.cli.live;
