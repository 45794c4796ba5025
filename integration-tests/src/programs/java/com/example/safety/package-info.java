/** Programs that the agent must leave unharmed. Their output is the same on every run. */
@NullMarked
package com.example.safety;

import org.jspecify.annotations.NullMarked;
