/** The part of sampling that runs on the application's threads: windows, countdowns and probes. */
package dev.uncontend.profile.sample.runtime;
