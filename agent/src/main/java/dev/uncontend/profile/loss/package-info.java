/** Prices the traffic of a cache line, slice by slice. */
package dev.uncontend.profile.loss;
