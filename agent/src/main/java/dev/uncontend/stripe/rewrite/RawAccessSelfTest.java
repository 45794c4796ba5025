package dev.uncontend.stripe.rewrite;

import dev.uncontend.stripe.runtime.RawAccess;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** Checks that {@link RawAccessWatch} still sees reflection and handles on this JDK. */
final class RawAccessSelfTest implements RawAccess.Listener {
  /** The JDK caches a field's accessor, so only the first self-test can see it being created. */
  private static boolean accessorExists;

  volatile long field;

  private int lookUps;

  private RawAccessSelfTest() {}

  /** Replaces the listener. Throws {@link IllegalStateException} if a look-up went unseen. */
  static void run() throws ReflectiveOperationException {
    RawAccessSelfTest test = new RawAccessSelfTest();
    RawAccess.setListener(test);
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    Class<?> type = RawAccessSelfTest.class;
    Field field = type.getDeclaredField("field");
    test.saw("a getter handle", lookup.findGetter(type, "field", long.class));
    test.saw("a VarHandle", lookup.findVarHandle(type, "field", long.class));
    test.saw("an unreflected handle", lookup.unreflectVarHandle(field));
    if (!accessorExists) {
      accessorExists = true;
      test.saw("a reflective read", field.get(test));
    }
  }

  private void saw(String way, @Nullable Object obtained) {
    if (obtained == null || lookUps == 0) {
      throw new IllegalStateException("a self-test did not see " + way);
    }
    lookUps = 0;
  }

  @Override
  public void fieldExposed(Class<?> type, String name) {
    lookUps += type == RawAccessSelfTest.class ? 1 : 0;
  }

  @Override
  public void hiddenClassDefined(byte[] classFile) {}

  @Override
  public void classDefined(Class<?> type) {}
}
