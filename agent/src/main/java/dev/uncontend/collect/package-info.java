/**
 * Turns samples into hotspots. Others follow its work as a {@link
 * dev.uncontend.collect.ProfileListener}.
 */
package dev.uncontend.collect;
