/** Small programs for tests of the agent as a whole. */
@NullMarked
package com.example.basic;

import org.jspecify.annotations.NullMarked;
