/** A web shop's bookkeeping, written the usual way with atomics. It knows nothing of any agent. */
@NullMarked
package com.example.shop;

import org.jspecify.annotations.NullMarked;
