/**
 * What the formats share: the sentences, numbers and tables. It depends on no format, so a report
 * says the same in all of them.
 */
package dev.uncontend.report.common;
