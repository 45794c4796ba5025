/** Programs with and without contention, for the profiler to tell apart. */
@NullMarked
package com.example.finding;

import org.jspecify.annotations.NullMarked;
