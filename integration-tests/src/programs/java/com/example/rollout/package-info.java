/** Programs for a trial, an approved list and the gate. */
@NullMarked
package com.example.rollout;

import org.jspecify.annotations.NullMarked;
