/** Searches the class files for everything that is done with one contended field. */
package dev.uncontend.profile.explain.uses;
