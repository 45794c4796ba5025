package dev.uncontend.junit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Has the agent watch a test's body, without its set-up and tear-down. */
final class NoContentionExtension
    implements BeforeTestExecutionCallback, AfterTestExecutionCallback {
  @Override
  public void beforeTestExecution(ExtensionContext context) throws ReflectiveOperationException {
    storeOf(context).put(context.getUniqueId(), AgentLink.watch(allowed(context)));
  }

  @Override
  public void afterTestExecution(ExtensionContext context) {
    Supplier<?> watch = storeOf(context).remove(context.getUniqueId(), Supplier.class);
    String failure = watch == null ? "" : String.valueOf(watch.get());
    if (!failure.isEmpty() && context.getExecutionException().isEmpty()) {
      throw new AssertionError(failure);
    }
  }

  private static ExtensionContext.Store storeOf(ExtensionContext context) {
    return context.getStore(ExtensionContext.Namespace.create(NoContentionExtension.class));
  }

  /** The patterns of the method, its class and the classes around that. */
  private static List<String> allowed(ExtensionContext test) {
    List<String> patterns = new ArrayList<>();
    for (ExtensionContext each = test; each != null; each = each.getParent().orElse(null)) {
      AnnotationSupport.findAnnotation(each.getElement(), NoContention.class)
          .ifPresent(annotation -> patterns.addAll(List.of(annotation.allow())));
    }
    return patterns;
  }
}
