/** Rewrites the application's plain writes to volatile fields, for {@code volatiles=}. */
package dev.uncontend.profile.volatiles;
