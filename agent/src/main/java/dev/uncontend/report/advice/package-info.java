/**
 * What to do about a contended field. {@code Fix} is the catalogue of changes in the source, {@code
 * FixChooser} picks one, and {@code Remedy} adds what the agent or a library's user can do instead.
 */
package dev.uncontend.report.advice;
