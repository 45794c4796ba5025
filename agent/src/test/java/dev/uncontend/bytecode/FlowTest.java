package dev.uncontend.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

class FlowTest {
  @ParameterizedTest
  @CsvSource({
    "overwritten, b",
    "eitherBranch, a b",
    "swappedInALoop, a b parameter",
    "setInATryBlock, a b",
    "slotUsedAgain, b",
    "incremented, increment a",
    "askedTwice, a; a b"
  })
  void anOperandIsFollowedThroughLocalVariables(String method, String sources) {
    MethodNode code = methodNamed(method);
    Flow flow = Flow.of(code);
    List<String> found = new ArrayList<>();
    for (AbstractInsnNode instruction : code.instructions) {
      if (instruction instanceof MethodInsnNode
          && ((MethodInsnNode) instruction).name.equals("use")) {
        found.add(describe(flow.operand(instruction, 0), flow));
      }
    }

    assertThat(String.join("; ", found)).isEqualTo(sources);
  }

  private static String describe(Set<AbstractInsnNode> producers, Flow flow) {
    List<String> names = new ArrayList<>();
    for (AbstractInsnNode producer : producers) {
      if (producer.getOpcode() == Opcodes.IINC) {
        names.add("increment " + describe(flow.operand(producer, 0), flow));
      } else {
        names.add(producer == flow.parameter(0) ? "parameter" : ((FieldInsnNode) producer).name);
      }
    }
    names.sort(null);
    return String.join(" ", names);
  }

  private static MethodNode methodNamed(String name) {
    byte[] classFile =
        ClassFiles.find(Methods.class.getClassLoader(), Type.getInternalName(Methods.class));
    ClassNode type = new ClassNode();
    new ClassReader(classFile).accept(type, 0);
    return type.methods.stream()
        .filter(method -> method.name.equals(name))
        .findFirst()
        .orElseThrow();
  }

  static final class Methods {
    static int a;
    static int b;

    private Methods() {}

    static void use(int value) {}

    static void overwritten(int parameter) {
      int value = a;
      value = b;
      use(value);
    }

    static void eitherBranch(int parameter) {
      int value = parameter > 0 ? a : b;
      use(value);
    }

    static void swappedInALoop(int parameter) {
      int one = a;
      int other = b;
      while (a < b) {
        use(one);
        one = other;
        other = parameter;
      }
    }

    static void setInATryBlock(int parameter) {
      int value = a;
      try {
        value = b;
        Thread.yield();
        value = parameter;
      } catch (RuntimeException failure) {
        use(value);
      }
    }

    static void slotUsedAgain(int parameter) {
      if (parameter > 0) {
        int first = a;
        b = first;
      }
      int second = b;
      use(second);
    }

    static void incremented(int parameter) {
      int value = a;
      value++;
      use(value);
    }

    static void askedTwice(int parameter) {
      int value = a;
      use(value);
      if (parameter > 0) {
        value = b;
      }
      use(value);
    }
  }
}
