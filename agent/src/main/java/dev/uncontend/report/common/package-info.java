/**
 * What the formats share: the sentences, advice, numbers and tables, and the interface that each
 * format implements. It depends on no format, so a report says the same in all of them.
 */
package dev.uncontend.report.common;
