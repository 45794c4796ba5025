package dev.uncontend.naming;

import dev.uncontend.bytecode.ClassFiles;
import dev.uncontend.bytecode.Flow;
import dev.uncontend.bytecode.Members;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** One method's instructions, with the offset of each call and the producers of each operand. */
final class Code {

  private static final long BYTES_PER_INSTRUCTION = 120;

  final String owner;
  final MethodNode method;
  private final Map<AbstractInsnNode, Integer> offsets;
  private @Nullable Flow flow;
  private boolean analysed;

  private Code(String owner, MethodNode method, Map<AbstractInsnNode, Integer> offsets) {
    this.owner = owner;
    this.method = method;
    this.offsets = offsets;
  }

  /** Reads the methods of this name, or all methods if it is null. */
  static List<Code> read(byte[] classFile, @Nullable String wanted) {
    List<Code> methods = new ArrayList<>();
    byte[] readable = ClassFiles.readable(classFile);
    OffsetReader reader =
        new OffsetReader(
            wanted == null ? readable : Members.named(new ClassReader(readable), wanted));
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {

            OffsetRecorder method = new OffsetRecorder(reader, access, name, descriptor);
            methods.add(new Code(reader.getClassName(), method, method.offsets));
            return method;
          }
        },
        ClassReader.SKIP_FRAMES);
    return methods;
  }

  /**
   * The calls that a stack frame may be in. If its offset is that of none, only its line narrows
   * them down, or nothing does if it has none.
   */
  List<MethodInsnNode> callsAt(Callee callee, int offset, int line) {
    List<MethodInsnNode> calls = new ArrayList<>();
    int currentLine = -1;
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode) {
        currentLine = ((LineNumberNode) instruction).line;
      } else if (instruction instanceof MethodInsnNode
          && callee.matches((MethodInsnNode) instruction)
          && (line < 0 || line == currentLine)) {
        if (Integer.valueOf(offset).equals(offsets.get(instruction))) {
          return List.of((MethodInsnNode) instruction);
        }
        calls.add((MethodInsnNode) instruction);
      }
    }
    return calls;
  }

  boolean hasLine(int line) {
    for (AbstractInsnNode each : method.instructions) {
      if (each instanceof LineNumberNode && ((LineNumberNode) each).line == line) {
        return true;
      }
    }
    return false;
  }

  /**
   * The producers of a reference on the stack before an instruction. Empty if they are not known.
   *
   * @param depth 0 for the top of the stack
   */
  Set<AbstractInsnNode> producers(AbstractInsnNode instruction, int depth) {
    AbstractInsnNode load = fieldLoadedFor(instruction, depth);
    if (load != null) {
      return Set.of(load);
    }
    Flow known = flow();
    return known == null || depth < 0 ? Set.of() : known.references(instruction, -1 - depth);
  }

  /**
   * The load of the field in a call such as {@code count.addAndGet(n)}, or null. Most calls are
   * like that, and need no analysis of their whole method. A jump into the middle would have left a
   * label.
   */
  private static @Nullable AbstractInsnNode fieldLoadedFor(
      AbstractInsnNode instruction, int depth) {
    AbstractInsnNode earlier = instruction.getPrevious();
    int above = 0;
    for (; above < depth && earlier != null && pushesOneValue(earlier); above++) {
      earlier = earlier.getPrevious();
    }
    int opcode = earlier == null || above != depth ? -1 : earlier.getOpcode();
    return opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC ? earlier : null;
  }

  /** The constants and the loads of local variables, which take nothing from the stack. */
  private static boolean pushesOneValue(AbstractInsnNode instruction) {
    return instruction.getOpcode() >= Opcodes.ACONST_NULL
        && instruction.getOpcode() <= Opcodes.ALOAD;
  }

  /** Null if the method is too large or malformed. */
  @Nullable Flow flow() {
    if (!analysed) {
      analysed = true;
      try {
        flow = Flow.of(method);
      } catch (IllegalArgumentException unreadable) {
        flow = null;
      }
    }
    return flow;
  }

  /** Roughly the heap that it takes once it is analysed. */
  long bytes() {
    return BYTES_PER_INSTRUCTION * method.instructions.size()
        + Integer.BYTES * Math.min(Flow.cellsOf(method), Flow.MOST_CELLS);
  }

  boolean isStatic() {
    return (method.access & Opcodes.ACC_STATIC) != 0;
  }

  /** The argument that arrives in a local variable slot, counting a receiver as 0. */
  int argumentIn(int slot) {
    int argument = isStatic() ? 0 : 1;
    int next = argument;
    for (Type type : Type.getArgumentTypes(method.desc)) {
      if (next == slot) {
        return argument;
      }
      next += type.getSize();
      argument++;
    }
    return 0;
  }

  private static final class OffsetReader extends ClassReader {
    private int offset;

    OffsetReader(byte[] classFile) {
      super(classFile);
    }

    @Override
    protected void readBytecodeInstructionOffset(int bytecodeOffset) {
      offset = bytecodeOffset;
    }
  }

  private static final class OffsetRecorder extends MethodNode {
    private final OffsetReader reader;
    private final Map<AbstractInsnNode, Integer> offsets = new HashMap<>();

    OffsetRecorder(OffsetReader reader, int access, String name, String descriptor) {
      super(Opcodes.ASM9, access, name, descriptor, null, null);
      this.reader = reader;
    }

    @Override
    public void visitMethodInsn(
        int opcode, String owner, String name, String descriptor, boolean isInterface) {
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
      offsets.put(instructions.getLast(), reader.offset);
    }
  }
}
