/** The part of skipping that runs on the application's threads. */
package dev.uncontend.repair.skip.runtime;
