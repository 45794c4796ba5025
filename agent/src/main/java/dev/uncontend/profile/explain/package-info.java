/** Reads the application's code behind a sample: its field, its site and what it does there. */
package dev.uncontend.profile.explain;
