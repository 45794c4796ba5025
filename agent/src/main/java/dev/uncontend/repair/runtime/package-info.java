/** The part of all repairs that runs on the application's threads. */
package dev.uncontend.repair.runtime;
