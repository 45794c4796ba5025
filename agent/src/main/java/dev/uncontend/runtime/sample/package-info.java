/** The part of sampling that runs on the application's threads: countdowns, probes, the queue. */
package dev.uncontend.runtime.sample;
