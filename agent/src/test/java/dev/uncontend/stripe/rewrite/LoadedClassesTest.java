package dev.uncontend.stripe.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.config.Patterns;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Type;

class LoadedClassesTest {
  private static final ClassLoader TESTS = LoadedClassesTest.class.getClassLoader();

  private final ClassLoader application = new Application();
  private final List<Class<?>> loaded = new ArrayList<>();
  private final List<String> retransformed = new ArrayList<>();
  private final ClassRewriter rewriter =
      new ClassRewriter(jvm(), new UpdaterFields(Patterns.NONE), Patterns.NONE);

  static class Adds {
    void add(AtomicLong counter) {
      counter.incrementAndGet();
    }
  }

  static class Refused {
    void add(AtomicLong counter) {
      counter.incrementAndGet();
    }
  }

  static class Idle {}

  private static final class Application extends ClassLoader {
    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.contains("LoadedClassesTest")) {
        return super.loadClass(name, resolve);
      }
      byte[] bytes = ClassFiles.find(TESTS, name.replace('.', '/'));
      return defineClass(name, bytes, 0, bytes.length);
    }
  }

  /** Refuses any batch that holds {@link Refused}. */
  private Instrumentation jvm() {
    return (Instrumentation)
        Proxy.newProxyInstance(
            TESTS,
            new Class<?>[] {Instrumentation.class},
            (proxy, method, arguments) -> {
              if (method.getName().equals("retransformClasses")) {
                List<String> batch =
                    Stream.of((Class<?>[]) arguments[0]).map(Class::getName).toList();
                if (batch.contains(Refused.class.getName())) {
                  throw new VerifyError("refused");
                }
                retransformed.addAll(batch);
              }
              return method.getName().equals("getAllLoadedClasses")
                  ? loaded.toArray(Class<?>[]::new)
                  : true;
            });
  }

  private void load(Class<?>... types) throws ClassNotFoundException {
    for (Class<?> type : types) {
      loaded.add(application.loadClass(type.getName()));
    }
  }

  private byte[] transform(ClassLoader loader, Class<?> type) {
    String name = Type.getInternalName(type);
    return rewriter.transform(loader, name, null, null, ClassFiles.find(TESTS, name));
  }

  @Test
  void theJdksClassesAndTheAgentsOwnAreLeftAlone() {
    assertThat(transform(null, Adds.class)).isNull();
    assertThat(transform(ClassLoader.getPlatformClassLoader(), Adds.class)).isNull();
    assertThat(transform(TESTS, Adds.class)).isNull();
    assertThat(transform(application, Adds.class)).isNotNull();
  }

  @Test
  void theStartRetransformsOnlyWhatNeedsItAndGetsPastARefusal() throws Exception {
    load(Idle.class, Refused.class, Adds.class);

    rewriter.rewriteLoaded();

    assertThat(retransformed).containsExactly(Adds.class.getName());
    assertThat(rewriter.failures.notes()).singleElement().asString().contains("$Refused");
  }

  @Test
  void removalRetransformsNothing() throws Exception {
    load(Idle.class, Adds.class);
    transform(application, Idle.class);
    transform(application, Adds.class);

    rewriter.remove();

    assertThat(retransformed).isEmpty();
  }
}
