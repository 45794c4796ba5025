package dev.uncontend.profile.sample;

import dev.uncontend.profile.sample.runtime.Hooks;
import net.bytebuddy.asm.Advice.Argument;
import net.bytebuddy.asm.Advice.FieldValue;
import net.bytebuddy.asm.Advice.OnMethodEnter;
import net.bytebuddy.asm.Advice.OnMethodExit;
import net.bytebuddy.asm.Advice.Return;
import net.bytebuddy.asm.Advice.This;

/**
 * The code that Byte Buddy copies into the JDK's atomic classes to sample them.
 *
 * <p>Each suppresses a stack overflow, as {@link Hooks} requires. A template may call nothing but
 * the runtime; see {@link Splice}.
 */
@SuppressWarnings("ReferenceEquality")
final class HookTemplates {
  private HookTemplates() {}

  static final class Write {
    @OnMethodExit(suppress = StackOverflowError.class, backupArguments = false)
    static void exit(@This Object atomic) {
      Hooks.wrote(atomic);
    }
  }

  static final class Compare {
    @OnMethodExit(suppress = StackOverflowError.class, backupArguments = false)
    static void exit(@This Object atomic, @Return boolean succeeded) {
      Hooks.compared(atomic, atomic, 0, succeeded);
    }
  }

  static final class ExchangeNumber {
    @OnMethodExit(suppress = StackOverflowError.class, backupArguments = false)
    static void exit(@This Object atomic, @Argument(0) long expected, @Return long found) {
      Hooks.compared(atomic, atomic, 0, found == expected);
    }
  }

  static final class ExchangeBoolean {
    @OnMethodExit(suppress = StackOverflowError.class, backupArguments = false)
    static void exit(@This Object atomic, @Argument(0) boolean expected, @Return boolean found) {
      Hooks.compared(atomic, atomic, 0, found == expected);
    }
  }

  static final class ExchangeReference {
    @OnMethodExit(suppress = StackOverflowError.class, backupArguments = false)
    static void exit(@This Object atomic, @Argument(0) Object expected, @Return Object found) {
      Hooks.compared(atomic, atomic, 0, found == expected);
    }
  }

  static final class Read {
    @OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@This Object atomic) {
      Hooks.reading(atomic, 0);
    }
  }

  static final class ElementRead {
    @OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@This Object array, @Argument(0) int index) {
      Hooks.reading(array, index);
    }
  }

  static final class ElementWrite {
    @OnMethodExit(suppress = StackOverflowError.class, backupArguments = false)
    static void exit(@This Object array, @Argument(0) int index) {
      Hooks.wrote(array, array, index);
    }
  }

  static final class ElementCompare {
    @OnMethodExit(suppress = StackOverflowError.class, backupArguments = false)
    static void exit(@This Object array, @Argument(0) int index, @Return boolean succeeded) {
      Hooks.compared(array, array, index, succeeded);
    }
  }

  static final class ElementExchangeNumber {
    @OnMethodExit(suppress = StackOverflowError.class, backupArguments = false)
    static void exit(
        @This Object array,
        @Argument(0) int index,
        @Argument(1) long expected,
        @Return long found) {
      Hooks.compared(array, array, index, found == expected);
    }
  }

  static final class ElementExchangeReference {
    @OnMethodExit(suppress = StackOverflowError.class, backupArguments = false)
    static void exit(
        @This Object array,
        @Argument(0) int index,
        @Argument(1) Object expected,
        @Return Object found) {
      Hooks.compared(array, array, index, found == expected);
    }
  }

  static final class FieldWrite {
    @OnMethodExit(suppress = StackOverflowError.class, backupArguments = false)
    static void exit(
        @This Object updater, @Argument(0) Object target, @FieldValue("offset") long offset) {
      Hooks.wrote(updater, target, offset);
    }
  }

  static final class FieldCompare {
    @OnMethodExit(suppress = StackOverflowError.class, backupArguments = false)
    static void exit(
        @This Object updater,
        @Argument(0) Object target,
        @FieldValue("offset") long offset,
        @Return boolean succeeded) {
      Hooks.compared(updater, target, offset, succeeded);
    }
  }

  static final class FieldRead {
    @OnMethodEnter(suppress = StackOverflowError.class)
    static void enter(@Argument(0) Object target, @FieldValue("offset") long offset) {
      Hooks.reading(target, offset);
    }
  }
}
