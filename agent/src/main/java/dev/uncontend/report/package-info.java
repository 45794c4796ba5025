/**
 * Writes results: {@link dev.uncontend.report.Format} picks a renderer by a file's extension, and
 * {@link dev.uncontend.report.ReportFile} replaces the file in one step. Each format has a package
 * below this one.
 */
package dev.uncontend.report;
