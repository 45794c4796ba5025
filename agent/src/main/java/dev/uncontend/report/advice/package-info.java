/** What to do about a contended field, by its role. */
package dev.uncontend.report.advice;
