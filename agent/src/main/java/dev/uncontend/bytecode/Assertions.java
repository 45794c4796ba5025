package dev.uncontend.bytecode;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Recognises a result that only {@code assert} statements read. The compiler starts each with a
 * jump over it, on a static final field of the class:
 *
 * <pre>
 *     int left = count.addAndGet(-n);
 *     if (!$assertionsDisabled &amp;&amp; left &lt; 0) throw new AssertionError();
 * </pre>
 */
public final class Assertions {
  /** The name of that field. */
  public static final String DISABLED = "$assertionsDisabled";

  private Assertions() {}

  /**
   * Whether a call's result goes to a local variable that nothing reads while assertions are
   * disabled, and an {@code assert} follows.
   *
   * @param owner the internal name of the method's class
   */
  public static boolean aloneRead(AbstractInsnNode call, MethodNode method, String owner) {
    AbstractInsnNode store = nextReal(call);
    if (store != null && (store.getOpcode() == Opcodes.I2L || store.getOpcode() == Opcodes.L2I)) {
      store = nextReal(store);
    }
    if (store == null || !ReachingDefinitions.isStore(store)) {
      return false;
    }
    InsnList code = method.instructions;
    int slot = ((VarInsnNode) store).var;
    boolean asserts = false;
    BitSet seen = new BitSet();
    Deque<AbstractInsnNode> pending = new ArrayDeque<>();
    pending.push(store.getNext());
    while (!pending.isEmpty()) {
      AbstractInsnNode next = pending.pop();
      if (seen.get(code.indexOf(next))) {
        continue;
      }
      seen.set(code.indexOf(next));
      pushHandlers(next, method, pending);
      JumpInsnNode overAssert = jumpOverAssert(next, owner);
      if (overAssert != null) {
        asserts |= code.indexOf(next) > code.indexOf(call);
        pending.push(overAssert.label);
      } else if (!uses(next, slot) && next.getOpcode() != Opcodes.JSR) {
        pushSuccessors(next, pending);
      } else if (!ReachingDefinitions.isStore(next)) {
        return false;
      }
    }
    return asserts;
  }

  private static @Nullable AbstractInsnNode nextReal(AbstractInsnNode instruction) {
    AbstractInsnNode next = instruction.getNext();
    while (next != null && next.getOpcode() < 0) {
      next = next.getNext();
    }
    return next;
  }

  private static @Nullable JumpInsnNode jumpOverAssert(AbstractInsnNode instruction, String owner) {
    if (instruction.getOpcode() != Opcodes.GETSTATIC) {
      return null;
    }
    FieldInsnNode field = (FieldInsnNode) instruction;
    AbstractInsnNode jump = nextReal(field);
    boolean isFlag = field.name.equals(DISABLED) && field.owner.equals(owner);
    return isFlag && jump != null && jump.getOpcode() == Opcodes.IFNE ? (JumpInsnNode) jump : null;
  }

  /** A subroutine's return may lead anywhere, so it counts as a use of every variable. */
  private static boolean uses(AbstractInsnNode instruction, int slot) {
    return instruction instanceof VarInsnNode
        ? ((VarInsnNode) instruction).var == slot || instruction.getOpcode() == Opcodes.RET
        : instruction instanceof IincInsnNode && ((IincInsnNode) instruction).var == slot;
  }

  private static void pushHandlers(
      AbstractInsnNode instruction, MethodNode method, Deque<AbstractInsnNode> pending) {
    InsnList code = method.instructions;
    int at = code.indexOf(instruction);
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (code.indexOf(block.start) <= at && at < code.indexOf(block.end)) {
        pending.push(block.handler);
      }
    }
  }

  private static void pushSuccessors(
      AbstractInsnNode instruction, Deque<AbstractInsnNode> pending) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof TableSwitchInsnNode) {
      pending.addAll(((TableSwitchInsnNode) instruction).labels);
      pending.push(((TableSwitchInsnNode) instruction).dflt);
    } else if (instruction instanceof LookupSwitchInsnNode) {
      pending.addAll(((LookupSwitchInsnNode) instruction).labels);
      pending.push(((LookupSwitchInsnNode) instruction).dflt);
    } else if (opcode != Opcodes.ATHROW && (opcode < Opcodes.IRETURN || opcode > Opcodes.RETURN)) {
      if (instruction instanceof JumpInsnNode) {
        pending.push(((JumpInsnNode) instruction).label);
      }
      if (opcode != Opcodes.GOTO && instruction.getNext() != null) {
        pending.push(instruction.getNext());
      }
    }
  }
}
