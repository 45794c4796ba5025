package dev.uncontend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodNode;

class CodeWalkTest {
  /** Between them these have both switches, wide instructions, and every kind of constant. */
  @ParameterizedTest
  @ValueSource(
      classes = {
        java.util.regex.Pattern.class,
        java.math.BigDecimal.class,
        java.util.GregorianCalendar.class,
        java.util.concurrent.ConcurrentHashMap.class,
        java.util.stream.Collectors.class,
        Runnable.class
      })
  void itMeetsTheInstructionsThatAParserFinds(Class<?> type) {
    byte[] bytes = ClassFiles.readable(ClassFiles.of(type));
    ClassReader reader = new ClassReader(bytes);
    ClassNode parsed = new ClassNode();
    reader.accept(parsed, 0);
    CodeWalk walk = new CodeWalk(reader, bytes);

    for (MethodNode method : parsed.methods) {
      assertThat(walk.nextMethod()).isTrue();
      List<String> walked = new ArrayList<>();
      for (int opcode = walk.nextInstruction(); opcode >= 0; opcode = walk.nextInstruction()) {
        walked.add(opcode + (opcode != Opcodes.GOTO && walk.isDropped() ? " dropped" : ""));
      }
      assertThat(walk.methodName()).isEqualTo(method.name);
      assertThat(walked).as(method.name).isEqualTo(expectedIn(method));
    }
    assertThat(walk.nextMethod()).isFalse();
  }

  private static List<String> expectedIn(MethodNode method) {
    List<String> expected = new ArrayList<>();
    for (AbstractInsnNode each : method.instructions) {
      int opcode = each.getOpcode();
      if (opcode >= Opcodes.GETSTATIC && opcode <= Opcodes.INVOKEDYNAMIC) {
        expected.add(opcode + (ClassFiles.discardsResult(each) ? " dropped" : ""));
      } else if (each instanceof JumpInsnNode jump
          && method.instructions.indexOf(jump.label) < method.instructions.indexOf(jump)) {
        expected.add(String.valueOf(Opcodes.GOTO));
      }
    }
    return expected;
  }
}
