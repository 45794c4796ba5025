/** Runs a program's threads. It uses no atomic, so that it stays out of every report. */
@NullMarked
package com.example.threads;

import org.jspecify.annotations.NullMarked;
