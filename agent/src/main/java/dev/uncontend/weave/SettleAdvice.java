package dev.uncontend.weave;

import dev.uncontend.runtime.stripe.Settle;
import net.bytebuddy.asm.Advice.Argument;
import net.bytebuddy.asm.Advice.FieldValue;
import net.bytebuddy.asm.Advice.OnMethodEnter;
import net.bytebuddy.asm.Advice.This;

/**
 * The code that makes striping exact. It suppresses nothing: a method whose settle failed must not
 * go on to use a stale value.
 */
final class SettleAdvice {
  private SettleAdvice() {}

  static final class Atomic {
    @OnMethodEnter
    static void enter(@This Object atomic) {
      Settle.object(atomic);
    }
  }

  static final class AtomicRead {
    @OnMethodEnter
    static void enter(@This Object atomic) {
      Settle.toRead(atomic);
    }
  }

  static final class Element {
    @OnMethodEnter
    static void enter(@This Object array, @Argument(0) int index) {
      Settle.element(array, index);
    }
  }

  static final class WholeArray {
    @OnMethodEnter
    static void enter(@This Object array) {
      Settle.toCopy(array);
    }
  }

  static final class Field {
    @OnMethodEnter
    static void enter(@Argument(0) Object target, @FieldValue("offset") long offset) {
      Settle.fieldAt(target, offset);
    }
  }

  static final class Serialization {
    @OnMethodEnter
    static void enter(@Argument(0) Object target) {
      Settle.toCopy(target);
    }
  }
}
