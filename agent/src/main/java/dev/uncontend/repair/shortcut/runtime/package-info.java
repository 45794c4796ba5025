/** The part of shortcuts that runs on the application's threads. */
package dev.uncontend.repair.shortcut.runtime;
