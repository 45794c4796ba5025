package dev.uncontend.weave;

import static org.assertj.core.api.Assertions.assertThat;

import dev.uncontend.classfile.ClassFiles;
import dev.uncontend.model.AtomicType;
import dev.uncontend.runtime.JdkInternals;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

class AdviceWeaverTest {
  @ParameterizedTest
  @EnumSource
  void noSamplingHookCanThrowIntoTheApplication(AtomicType type) throws ClassNotFoundException {
    Class<?> atomic = Class.forName(type.implementation);
    ClassNode woven = new ClassNode();
    new ClassReader(
            new AdviceWeaver(AdvicePlan.EVERYTHING).weave(atomic, ClassFiles.of(atomic), true))
        .accept(woven, 0);

    List<String> hooks = new ArrayList<>();
    for (MethodNode method : woven.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof MethodInsnNode call && call.owner.endsWith("/Hooks")) {
          hooks.add(call.name);
          assertThat(method.tryCatchBlocks)
              .as("the handlers around %s in %s", call.name, method.name)
              .filteredOn(handler -> covers(handler, call, method))
              .extracting(handler -> handler.type)
              .containsExactlyInAnyOrder(
                  "java/lang/VirtualMachineError", "java/lang/LinkageError", "java/lang/Exception");
        }
      }
    }
    assertThat(hooks).contains("compared");
    assertThat(hooks.contains("skipped")).isEqualTo(type.hasOneValue() && JdkInternals.IS_X86);
  }

  private static boolean covers(
      TryCatchBlockNode handler, AbstractInsnNode call, MethodNode method) {
    int at = method.instructions.indexOf(call);
    return method.instructions.indexOf(handler.start) < at
        && at < method.instructions.indexOf(handler.end);
  }
}
