/** Measures what stripes gain, by taking them away and giving them back in the running JVM. */
package dev.uncontend.stripe.trial;
