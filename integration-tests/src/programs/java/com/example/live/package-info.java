/** Programs that are already running when the agent arrives. */
@NullMarked
package com.example.live;

import org.jspecify.annotations.NullMarked;
