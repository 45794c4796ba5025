package dev.uncontend.adders.exact;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a slow path. Inlined, each of its rare branches would deoptimise the caller's hot loop when
 * first taken. The agent's build turns this into HotSpot's annotation of the same name; in the
 * adders' own jar it has no effect.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface DontInline {}
