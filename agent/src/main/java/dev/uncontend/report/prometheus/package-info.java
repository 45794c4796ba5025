/** The Prometheus text format. */
package dev.uncontend.report.prometheus;
