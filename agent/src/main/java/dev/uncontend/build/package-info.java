/** Steps that Maven runs while it builds the agent's jar. They are not part of that jar. */
package dev.uncontend.build;
