/** Programs that count their own operations, for a report to agree with. */
@NullMarked
package com.example.counting;

import org.jspecify.annotations.NullMarked;
