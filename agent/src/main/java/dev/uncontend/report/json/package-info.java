/**
 * Writes JSON, the format that other commands and tools read. It uses no library, because it runs
 * in the application's JVM.
 */
package dev.uncontend.report.json;
