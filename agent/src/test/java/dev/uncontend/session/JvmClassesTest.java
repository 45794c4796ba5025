package dev.uncontend.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.Type;

class JvmClassesTest {
  private final List<ClassFileTransformer> transformers = new ArrayList<>();
  private int captures;

  /** A JVM whose classes all have this size, and that refuses to show {@code String}. */
  private JvmClasses classesOf(int size) {
    return new JvmClasses(
        (Instrumentation)
            Proxy.newProxyInstance(
                null,
                new Class<?>[] {Instrumentation.class},
                (proxy, method, arguments) -> {
                  switch (method.getName()) {
                    case "addTransformer" -> transformers.add((ClassFileTransformer) arguments[0]);
                    case "removeTransformer" -> transformers.remove(arguments[0]);
                    case "retransformClasses" -> show(((Class<?>[]) arguments[0])[0], size);
                    default -> {}
                  }
                  return true;
                }),
        List.of(),
        false,
        0);
  }

  private void show(Class<?> type, int size) throws Exception {
    captures++;
    if (type == String.class) {
      throw new VerifyError();
    }
    transformers.get(0).transform(null, Type.getInternalName(type), type, null, new byte[size]);
    transformers.get(0).transform(null, "loaded meanwhile", null, null, new byte[1]);
  }

  @Test
  void eachClassIsAskedForOnceEvenIfItIsRefused() {
    JvmClasses classes = classesOf(7);

    for (int i = 0; i < 2; i++) {
      assertThat(classes.bytesOf(Long.class)).hasSize(7);
      assertThat(classes.bytesOf(String.class)).isNull();
    }

    assertThat(captures).isEqualTo(2);
    assertThat(transformers).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"7, 64", "1048576, 2"})
  void capturesStopAtACountOrASize(int size, int most) {
    JvmClasses classes = classesOf(size);

    Stream.<Class<?>>iterate(Long.class, Class::arrayType).limit(100).forEach(classes::bytesOf);

    assertThat(captures).isEqualTo(most);
  }
}
