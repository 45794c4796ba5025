package dev.uncontend.stripe.rewrite;

import dev.uncontend.bytecode.CodeWalk;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;

/**
 * Replaces the dropped adds of a class in place.
 *
 * <pre>
 *   invokevirtual AtomicLong.incrementAndGet      invokestatic AtomicLongAdds.incrementAndGet
 *   pop2                                          nop
 * </pre>
 *
 * <p>Both are four bytes. So no offset, stack map frame or method size changes, the JIT inlines
 * what it did before, and naming can read the original class file. No method is parsed: ASM only
 * appends the new constants. A {@code pop} that is a branch target must stay, and so must its add.
 */
final class DroppedAdds {
  private DroppedAdds() {}

  /**
   * Returns the new class file, or null if there is no such add.
   *
   * @param entryPoints by the index of each add in the constant pool
   */
  static byte @Nullable [] replace(byte[] classFile, Map<Integer, Handle> entryPoints) {
    ClassReader reader = new ClassReader(classFile);
    Map<Integer, Integer> calls = callsIn(reader, classFile, entryPoints);
    if (calls.isEmpty()) {
      return null;
    }
    // A writer that is given the reader keeps every constant at its index, and copies the methods.
    ClassWriter writer = new ClassWriter(reader, 0);
    reader.accept(writer, 0);
    Map<Integer, Integer> newConstants = new HashMap<>();
    for (int constant : calls.values()) {
      Handle entry = Objects.requireNonNull(entryPoints.get(constant));
      newConstants.put(
          constant, writer.newMethod(entry.getOwner(), entry.getName(), entry.getDesc(), false));
    }
    byte[] copy = writer.toByteArray();
    for (Map.Entry<Integer, Integer> call :
        callsIn(new ClassReader(copy), copy, entryPoints).entrySet()) {
      int at = call.getKey();
      int constant = Objects.requireNonNull(newConstants.get(call.getValue()));
      copy[at] = (byte) Opcodes.INVOKESTATIC;
      copy[at + 1] = (byte) (constant >>> Byte.SIZE);
      copy[at + 2] = (byte) constant;
      copy[at + 3] = Opcodes.NOP;
    }
    return copy;
  }

  /** Maps each dropped add's position in the class file to its method's constant pool index. */
  private static Map<Integer, Integer> callsIn(
      ClassReader reader, byte[] classFile, Map<Integer, Handle> entryPoints) {
    Map<Integer, Integer> calls = new LinkedHashMap<>();
    CodeWalk walk = new CodeWalk(reader, classFile);
    while (walk.nextMethod()) {
      for (int opcode = walk.nextInstruction(); opcode >= 0; opcode = walk.nextInstruction()) {
        Handle entry = opcode == Opcodes.INVOKEVIRTUAL ? entryPoints.get(walk.constant()) : null;
        // An add of ints followed by pop2 is left alone, since that pops another value too.
        if (entry != null
            && walk.isFollowedBy(
                entry.getOwner().contains("AtomicLong") ? Opcodes.POP2 : Opcodes.POP)
            && !walk.isFollowedByBranchTarget()) {
          calls.put(walk.position(), walk.constant());
        }
      }
    }
    return calls;
  }
}
