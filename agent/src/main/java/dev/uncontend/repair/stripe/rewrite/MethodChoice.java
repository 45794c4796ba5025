package dev.uncontend.repair.stripe.rewrite;

import dev.uncontend.bytecode.Assertions;
import dev.uncontend.bytecode.CodeWalk;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Picks the methods of a class that are rewritten, from its raw bytes. Most get their guards only
 * once a sample has shown them hot. These cannot wait for that:
 *
 * <ul>
 *   <li>a method that needs a settle or another hook;
 *   <li>one with a dropped call in a loop, since a method that never returns never gets new code;
 *   <li>one that drops an add or a long in a class that has a loop anywhere, since retransforming
 *       that class could leave the loop in the interpreter. If the loop makes no call, and so would
 *       suffer most, that goes for every dropped number. But a method that drops no add waits if
 *       its guards would make it too long to be inlined.
 * </ul>
 *
 * <p>A method gets all its guards or none, so that naming has only two versions to tell apart.
 */
final class MethodChoice {
  /** C2 does not inline a method that is longer than this, however hot it is. */
  private static final int MOST_INLINED_BYTES = 325;

  /** About what a guard of a dropped call adds to its method. */
  private static final int GUARD_BYTES = 40;

  /** The positions of the chosen methods in the class file. */
  final BitSet methods = new BitSet();

  private final ClassReader reader;
  private final byte[] classFile;
  private final RewritePlan plan;
  private final @Nullable DroppedCallGuards others;
  private final BitSet withAdds = new BitSet();
  private final BitSet withLongs = new BitSet();
  private final BitSet withAny = new BitSet();
  private final BitSet withNumbers = new BitSet();
  private boolean hasLoop;
  private boolean hasCallFreeLoop;

  /** The bytes are the reader's. For what is wanted, see {@link Guards}. */
  MethodChoice(
      ClassReader reader,
      byte[] classFile,
      RewritePlan plan,
      @Nullable DroppedCallGuards others,
      Set<String> wanted,
      boolean everySite) {
    this.reader = reader;
    this.classFile = classFile;
    this.plan = plan;
    this.others = others;
    CodeWalk walk = new CodeWalk(reader, classFile);
    for (int method = 0; walk.nextMethod(); method++) {
      boolean inLoop = scan(walk, method);
      if (inLoop
          || (withAny.get(method) && !wanted.isEmpty() && wanted.contains(walk.methodName()))) {
        methods.set(method);
      }
    }
    if (everySite) {
      methods.or(withAny);
    } else if (hasLoop) {
      methods.or(withAdds);
      methods.or(hasCallFreeLoop ? withNumbers : withLongs);
    } else if (wanted.contains(Guards.ADDS)) {
      methods.or(withAdds);
    }
  }

  /** What has all its guards once the chosen methods are rewritten, as {@link Guards} names it. */
  Set<String> covered() {
    Set<String> covered = new HashSet<>();
    Set<String> left = new HashSet<>();
    CodeWalk walk = new CodeWalk(reader, classFile);
    for (int method = 0; walk.nextMethod(); method++) {
      Set<String> names = methods.get(method) ? covered : left;
      if (withAny.get(method)) {
        names.add(walk.methodName());
      }
      if (withAdds.get(method)) {
        names.add(Guards.ADDS);
      }
    }
    covered.removeAll(left);
    return covered;
  }

  /** Returns whether the method has a call in a loop that could get a guard. */
  private boolean scan(CodeWalk walk, int method) {
    boolean inLoop = false;
    int lastCall = -1;
    int lastDropped = -1;
    int guardedLength = walk.codeLength();
    int lastUsedAdd = -1;
    for (int opcode = walk.nextInstruction(); opcode >= 0; opcode = walk.nextInstruction()) {
      if (opcode == Opcodes.GOTO) {
        hasLoop = true;
        hasCallFreeLoop |= lastCall < walk.jumpTarget();
        inLoop |= lastDropped >= walk.jumpTarget();
      } else if (opcode == Opcodes.INVOKEDYNAMIC
          ? plan.refersToAnAdd
          : plan.hooked.get(walk.constant())) {
        methods.set(method);
      } else if (opcode >= Opcodes.INVOKEVIRTUAL
          && opcode < Opcodes.INVOKEDYNAMIC
          && walk.isDropped()
          && note(walk, method)) {
        lastDropped = walk.position();
        guardedLength += GUARD_BYTES;
      } else if (opcode == Opcodes.INVOKEVIRTUAL && plan.adds.get(walk.constant())) {
        lastUsedAdd = walk.position();
      } else if (lastUsedAdd >= 0 && opcode == Opcodes.GETSTATIC && startsAssert(walk)) {
        withAdds.set(method);
        withAny.set(method);
        lastDropped = Math.max(lastDropped, lastUsedAdd);
      }
      lastCall =
          opcode >= Opcodes.INVOKEVIRTUAL && opcode <= Opcodes.INVOKEDYNAMIC
              ? walk.position()
              : lastCall;
    }
    if (walk.codeLength() <= MOST_INLINED_BYTES && guardedLength > MOST_INLINED_BYTES) {
      withNumbers.clear(method);
      withLongs.clear(method);
    }
    return inLoop;
  }

  private boolean note(CodeWalk dropped, int method) {
    int constant = dropped.constant();
    if (plan.adds.get(constant)) {
      withAdds.set(method);
    } else if (others == null || !others.mayGuard(reader, constant)) {
      return false;
    } else if (!returnsAnyObject(constant)) {
      withNumbers.set(method);
      withLongs.set(method, withLongs.get(method) || dropped.dropsTwoSlots());
    }
    withAny.set(method);
    return true;
  }

  private boolean startsAssert(CodeWalk walk) {
    return textAt(nameAndTypeOf(walk.constant())).equals(Assertions.DISABLED);
  }

  private boolean returnsAnyObject(int constant) {
    return textAt(nameAndTypeOf(constant) + 2).endsWith(")Ljava/lang/Object;");
  }

  /** Where a member's name is referred to; its descriptor follows. */
  private int nameAndTypeOf(int member) {
    return reader.getItem(reader.readUnsignedShort(reader.getItem(member) + 2));
  }

  private String textAt(int reference) {
    return reader.readUTF8(reference, new char[reader.getMaxStringLength()]);
  }
}
