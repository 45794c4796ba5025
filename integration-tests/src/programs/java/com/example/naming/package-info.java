/** The ways in which code reaches an atomic. */
@NullMarked
package com.example.naming;

import org.jspecify.annotations.NullMarked;
