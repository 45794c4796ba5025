package dev.uncontend.junit;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Makes the agent watch a test's body, but not its set-up and tear-down. */
final class NoContentionExtension implements InvocationInterceptor {
  @Override
  public void interceptTestMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    watch(test, context, true);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    watch(test, context, true);
  }

  /**
   * A factory is judged only on its own body. The {@code require} patterns apply to each of its
   * dynamic tests instead.
   */
  @Override
  public <T> T interceptTestFactoryMethod(
      Invocation<T> factory, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    return watch(factory, context, false);
  }

  @Override
  public void interceptDynamicTest(
      Invocation<Void> test, DynamicTestInvocationContext executable, ExtensionContext context)
      throws Throwable {
    watch(test, context, true);
  }

  private static <T> T watch(Invocation<T> body, ExtensionContext context, boolean isTest)
      throws Throwable {
    Set<String> allow = new LinkedHashSet<>();
    Set<String> require = new LinkedHashSet<>();
    boolean allKinds = false;
    for (NoContention annotation : annotationsOf(context)) {
      allow.addAll(List.of(annotation.allow()));
      require.addAll(List.of(annotation.require()));
      allKinds |= annotation.allKinds();
    }
    Supplier<?> watch =
        AgentLink.watch(List.copyOf(allow), isTest ? List.copyOf(require) : List.of(), allKinds);
    T result;
    String failure;
    try {
      result = body.proceed();
    } finally {
      // If the test has failed by itself, that failure is the one to report.
      failure = String.valueOf(watch.get());
    }
    if (!failure.isEmpty()) {
      throw new AssertionError(failure);
    }
    return result;
  }

  /** The annotations of the method, its class, the enclosing classes, and all their supertypes. */
  private static List<NoContention> annotationsOf(ExtensionContext test) {
    List<NoContention> annotations = new ArrayList<>();
    for (ExtensionContext each = test; each != null; each = each.getParent().orElse(null)) {
      collect(each.getElement().orElse(null), annotations);
    }
    return annotations;
  }

  private static void collect(@Nullable AnnotatedElement element, List<NoContention> annotations) {
    if (element == null) {
      return;
    }
    AnnotationSupport.findAnnotation(element, NoContention.class).ifPresent(annotations::add);
    if (element instanceof Class) {
      Class<?> type = (Class<?>) element;
      collect(type.getSuperclass(), annotations);
      for (Class<?> implemented : type.getInterfaces()) {
        collect(implemented, annotations);
      }
    }
  }
}
