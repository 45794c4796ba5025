/** Puts the sampling hooks into the JDK's atomics, handles and locks, and opens their windows. */
package dev.uncontend.profile.sample;
