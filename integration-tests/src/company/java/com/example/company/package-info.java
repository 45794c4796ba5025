/** Programs that use a framework or another agent. Only the profile {@code ci} builds them. */
@NullMarked
package com.example.company;

import org.jspecify.annotations.NullMarked;
