/**
 * Reads from a site's bytecode what it does with a word and with the result: the clues to a role.
 */
package dev.uncontend.profile.explain.usage;
