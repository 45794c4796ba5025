package dev.uncontend.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Fails a test in which threads share an atomic field: two or more each write one instance of it
 * 10,000 times per CPU second, over the same stretch of time. That needs no second core. On a
 * class, it holds for each test.
 *
 * <p>It watches the whole JVM, so no other test should run at the same time. If the JVM was started
 * without {@code -javaagent}, it attaches the agent.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@ExtendWith(NoContentionExtension.class)
public @interface NoContention {
  /**
   * The fields that may be shared. Those that the test's class allows are added.
   *
   * @return patterns such as {@code com.acme.Ids.next}, in which {@code *} matches any run of
   *     characters
   */
  String[] allow() default {};
}
