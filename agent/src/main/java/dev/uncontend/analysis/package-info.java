/**
 * Calculations on the model, with no threads or files: what contention costs, a hotspot's verdict,
 * and the arithmetic of merge, diff, check and compare.
 */
package dev.uncontend.analysis;
