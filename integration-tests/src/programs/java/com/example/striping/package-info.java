/** Programs that fail if striping changes what they compute. */
@NullMarked
package com.example.striping;

import org.jspecify.annotations.NullMarked;
