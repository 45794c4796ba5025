/**
 * One self-contained page for a profile, a diff or a comparison. It makes no request, and is
 * complete with scripts turned off.
 */
package dev.uncontend.report.html;
