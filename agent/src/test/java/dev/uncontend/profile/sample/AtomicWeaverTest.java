package dev.uncontend.profile.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.AtomicType;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.commons.CodeSizeEvaluator;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

class AtomicWeaverTest {
  @ParameterizedTest
  @EnumSource
  void noSamplingHookCanThrowIntoTheApplication(AtomicType type) throws ClassNotFoundException {
    Class<?> atomic = Class.forName(type.implementation);
    ClassNode woven = new ClassNode();
    new ClassReader(AtomicWeaver.weave(atomic, ClassFiles.of(atomic))).accept(woven, 0);

    List<String> hooks = new ArrayList<>();
    for (MethodNode method : woven.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof MethodInsnNode call && call.owner.endsWith("/Hooks")) {
          hooks.add(call.name);
          assertThat(method.tryCatchBlocks)
              .as("the handlers around %s in %s", call.name, method.name)
              .filteredOn(handler -> covers(handler, call, method))
              .extracting(handler -> handler.type)
              .containsExactly("java/lang/StackOverflowError");
        }
      }
    }
    assertThat(hooks).contains("compared");
  }

  @ParameterizedTest
  @EnumSource
  void aMethodThatLeavesItsOperationToAnotherHasNoHook(AtomicType type)
      throws ClassNotFoundException {
    Class<?> atomic = Class.forName(type.implementation);
    ClassNode woven = new ClassNode();
    new ClassReader(AtomicWeaver.weave(atomic, ClassFiles.of(atomic))).accept(woven, 0);

    for (MethodNode method : woven.methods) {
      boolean delegates = false;
      boolean isHooked = false;
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof MethodInsnNode call) {
          AtomicMethod kind = call.owner.equals(woven.name) ? AtomicMethod.named(call.name) : null;
          delegates |=
              kind != null
                  && (kind != AtomicMethod.READ || kind == AtomicMethod.named(method.name));
          isHooked |= call.owner.endsWith("/Hooks");
        }
      }
      assertThat(delegates && isHooked).as(method.name).isFalse();
    }
  }

  private static boolean covers(
      TryCatchBlockNode handler, AbstractInsnNode call, MethodNode method) {
    int at = method.instructions.indexOf(call);
    return method.instructions.indexOf(handler.start) < at
        && at < method.instructions.indexOf(handler.end);
  }

  /** Beyond this, C1 inlines no method, and C2 only where the call is hot. */
  @ParameterizedTest
  @ValueSource(strings = {"incrementAndGet", "getAndAdd", "get", "set", "compareAndSet"})
  void theCommonMethodsStaySmallEnoughToInlineAnywhere(String name) {
    ClassNode woven = new ClassNode();
    new ClassReader(AtomicWeaver.weave(AtomicLong.class, ClassFiles.of(AtomicLong.class)))
        .accept(woven, 0);
    CodeSizeEvaluator size = new CodeSizeEvaluator(null);
    woven.methods.stream()
        .filter(method -> method.name.equals(name))
        .findFirst()
        .orElseThrow()
        .instructions
        .accept(size);

    assertThat(size.getMinSize()).isLessThanOrEqualTo(35);
  }
}
