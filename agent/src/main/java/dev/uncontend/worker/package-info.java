/** The life cycle that the agent's background tasks share. */
package dev.uncontend.worker;
