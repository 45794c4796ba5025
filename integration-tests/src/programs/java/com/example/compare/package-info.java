/** Programs for {@code compare} to run. */
@NullMarked
package com.example.compare;

import org.jspecify.annotations.NullMarked;
