/** Reads the log of a probe, and joins that to its sample and to what the code shows. */
package dev.uncontend.profile.decode;
