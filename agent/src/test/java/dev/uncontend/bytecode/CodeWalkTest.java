package dev.uncontend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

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
        walked.add(
            opcode
                + (walk.isFollowedBy(Opcodes.POP) || walk.isFollowedBy(Opcodes.POP2)
                    ? " dropped"
                    : "")
                + (walk.isFollowedByBranchTarget() ? " at a join" : ""));
      }

      assertThat(walked).as(method.name).isEqualTo(expectedIn(method));
    }
    assertThat(walk.nextMethod()).isFalse();
  }

  private static boolean isPop(AbstractInsnNode instruction) {
    return Instructions.isBetween(instruction, Opcodes.POP, Opcodes.POP2);
  }

  private static List<String> expectedIn(MethodNode method) {
    Set<AbstractInsnNode> targets = new HashSet<>();
    for (AbstractInsnNode each : method.instructions) {
      if (each instanceof JumpInsnNode jump) {
        targets.add(jump.label);
      } else if (each instanceof TableSwitchInsnNode table) {
        targets.addAll(table.labels);
        targets.add(table.dflt);
      } else if (each instanceof LookupSwitchInsnNode lookup) {
        targets.addAll(lookup.labels);
        targets.add(lookup.dflt);
      }
    }
    List<String> expected = new ArrayList<>();
    for (AbstractInsnNode each : method.instructions) {
      int opcode = each.getOpcode();
      if (opcode >= Opcodes.GETSTATIC && opcode <= Opcodes.INVOKEDYNAMIC) {
        expected.add(
            opcode
                + (isPop(Instructions.skipLabels(each.getNext())) ? " dropped" : "")
                + (targets.contains(each.getNext()) ? " at a join" : ""));
      }
    }
    return expected;
  }
}
