package dev.uncontend.adders.exact;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the quick add. Its callers have mostly run without stripes before, so the JIT takes it for
 * cold. The agent's build treats this annotation as it does {@link DontInline}.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface ForceInline {}
