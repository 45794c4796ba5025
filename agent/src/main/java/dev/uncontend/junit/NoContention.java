package dev.uncontend.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.Isolated;

/**
 * Fails a test in which threads share an atomic field: two of them each write one instance of it
 * 1,000 times. Every write is counted, so that needs no timing and no second core, and the threads
 * may run one after the other. An adder is never shared.
 *
 * <p>On a class, it holds for each test, and on a test factory for each dynamic test. The
 * annotations of a method, its class, the enclosing classes and their supertypes all apply: their
 * patterns add up, and {@link #allKinds} holds if any of them sets it.
 *
 * <p>It watches the whole JVM, so under parallel execution the test's class runs {@linkplain
 * Isolated in isolation}. If the JVM was started without {@code -javaagent}, it attaches the agent.
 *
 * <p>It keeps up to 262,144 counts, one for each instance and thread that writes it. When it runs
 * out of room it forgets the lowest counts, and says so on standard error.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
@Isolated
@ExtendWith(NoContentionExtension.class)
public @interface NoContention {
  /**
   * The fields that may be shared.
   *
   * @return patterns such as {@code com.acme.Ids.next}, in which {@code *} matches any run of
   *     characters
   */
  String[] allow() default {};

  /**
   * The fields that the test must exercise. Each pattern must match a field that two threads wrote
   * during the test, any number of times, and which may be an adder. Otherwise the test fails,
   * because it proved nothing.
   *
   * @return patterns as for {@link #allow}
   */
  String[] require() default {};

  /**
   * Whether to fail on locks, queues, {@code VarHandle}s and monitors too. A monitor has no writes
   * to count. It fails the test if the profile finds it contended and threads waited for it during
   * the test, which does depend on timing.
   *
   * @return true to judge every kind that {@code check --all-kinds} does
   */
  boolean allKinds() default false;
}
