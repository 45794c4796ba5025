package dev.uncontend.weave;

import dev.uncontend.runtime.sample.Hooks;
import net.bytebuddy.asm.Advice.Argument;
import net.bytebuddy.asm.Advice.FieldValue;
import net.bytebuddy.asm.Advice.OnMethodEnter;
import net.bytebuddy.asm.Advice.OnMethodExit;
import net.bytebuddy.asm.Advice.Return;
import net.bytebuddy.asm.Advice.This;

/**
 * The code that Byte Buddy copies into the JDK's atomic classes to sample them.
 *
 * <p>All of it suppresses errors: once a write has happened, a stack overflow in the hook must not
 * make its caller believe otherwise. Advice may call nothing but the runtime; see {@link Splice}.
 */
@SuppressWarnings("ReferenceEquality")
final class SamplingAdvice {
  private SamplingAdvice() {}

  static final class Write {
    @OnMethodExit(suppress = Throwable.class, backupArguments = false)
    static void exit(@This Object atomic) {
      Hooks.wrote(atomic, atomic, 0);
    }
  }

  static final class Compare {
    @OnMethodExit(suppress = Throwable.class, backupArguments = false)
    static void exit(@This Object atomic, @Return boolean succeeded) {
      Hooks.compared(atomic, atomic, 0, succeeded);
    }
  }

  static final class ExchangeNumber {
    @OnMethodExit(suppress = Throwable.class, backupArguments = false)
    static void exit(@This Object atomic, @Argument(0) long expected, @Return long found) {
      Hooks.compared(atomic, atomic, 0, found == expected);
    }
  }

  static final class ExchangeBoolean {
    @OnMethodExit(suppress = Throwable.class, backupArguments = false)
    static void exit(@This Object atomic, @Argument(0) boolean expected, @Return boolean found) {
      Hooks.compared(atomic, atomic, 0, found == expected);
    }
  }

  static final class ExchangeReference {
    @OnMethodExit(suppress = Throwable.class, backupArguments = false)
    static void exit(@This Object atomic, @Argument(0) Object expected, @Return Object found) {
      Hooks.compared(atomic, atomic, 0, found == expected);
    }
  }

  static final class Read {
    @OnMethodEnter(suppress = Throwable.class)
    static void enter(@This Object atomic) {
      Hooks.reading(atomic, 0);
    }
  }

  static final class ElementRead {
    @OnMethodEnter(suppress = Throwable.class)
    static void enter(@This Object array, @Argument(0) int index) {
      Hooks.reading(array, index);
    }
  }

  static final class ElementWrite {
    @OnMethodExit(suppress = Throwable.class, backupArguments = false)
    static void exit(@This Object array, @Argument(0) int index) {
      Hooks.wrote(array, array, index);
    }
  }

  static final class ElementCompare {
    @OnMethodExit(suppress = Throwable.class, backupArguments = false)
    static void exit(@This Object array, @Argument(0) int index, @Return boolean succeeded) {
      Hooks.compared(array, array, index, succeeded);
    }
  }

  static final class ElementExchangeNumber {
    @OnMethodExit(suppress = Throwable.class, backupArguments = false)
    static void exit(
        @This Object array,
        @Argument(0) int index,
        @Argument(1) long expected,
        @Return long found) {
      Hooks.compared(array, array, index, found == expected);
    }
  }

  static final class ElementExchangeReference {
    @OnMethodExit(suppress = Throwable.class, backupArguments = false)
    static void exit(
        @This Object array,
        @Argument(0) int index,
        @Argument(1) Object expected,
        @Return Object found) {
      Hooks.compared(array, array, index, found == expected);
    }
  }

  static final class FieldWrite {
    @OnMethodExit(suppress = Throwable.class, backupArguments = false)
    static void exit(
        @This Object updater, @Argument(0) Object target, @FieldValue("offset") long offset) {
      Hooks.wrote(updater, target, offset);
    }
  }

  static final class FieldCompare {
    @OnMethodExit(suppress = Throwable.class, backupArguments = false)
    static void exit(
        @This Object updater,
        @Argument(0) Object target,
        @FieldValue("offset") long offset,
        @Return boolean succeeded) {
      Hooks.compared(updater, target, offset, succeeded);
    }
  }

  static final class FieldRead {
    @OnMethodEnter(suppress = Throwable.class)
    static void enter(@Argument(0) Object target, @FieldValue("offset") long offset) {
      Hooks.reading(target, offset);
    }
  }
}
