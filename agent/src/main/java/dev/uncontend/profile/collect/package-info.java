/**
 * Sums samples up by field, as late as it can. Others follow its work as a {@link
 * dev.uncontend.profile.collect.ProfileListener}.
 */
package dev.uncontend.profile.collect;
