/** Drivers for released libraries. Each takes {@code THREADS OPS_PER_THREAD}. */
@NullMarked
package com.example.cases;

import org.jspecify.annotations.NullMarked;
