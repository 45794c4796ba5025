package dev.uncontend.profile.explain.usage;

import dev.uncontend.bytecode.Instructions;
import dev.uncontend.model.AtomicMethod;
import dev.uncontend.model.Clue;
import dev.uncontend.naming.Call;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * What the code of one stack frame does with the call that it is in. It holds no class. Where
 * another agent has moved the instructions, the frame may be at any of several calls.
 */
final class FrameReading {
  final boolean dropsResult;

  /** Whether the call is an add that is made on {@code super}, or dropped at a branch target. */
  final boolean cannotBeRewritten;

  /** Whether the call is an add whose result is read only by assertions that are disabled. */
  final boolean isOnlyAsserted;

  /** The fields below are valid only after {@link #analyse}. */
  boolean isAnalysed;

  /** What becomes of the result, and what would if a callee had already reduced it to a range. */
  final Set<Fate> fates = EnumSet.noneOf(Fate.class);

  final Set<Fate> fatesIfWrapped = EnumSet.noneOf(Fate.class);

  /** Set if the call is the sampled write itself. */
  @Nullable Write write;

  /** The clues of all writes to that field in this class; null until they are asked for. */
  @Nullable Set<Clue> nearbyClues;

  /** Finds the few facts that every sample of an add needs. The given class makes the calls. */
  FrameReading(List<Call> calls, Class<?> caller) {
    boolean allDrop = !calls.isEmpty();
    boolean isUnread = isAdd(calls);
    for (Call call : calls) {
      boolean drops = Instructions.dropsResult(call.instruction);
      allDrop &= drops;
      isUnread = isUnread && (drops || Assertions.areOnlyReadersOf(call.instruction, call.code));
    }
    dropsResult = allDrop;
    isOnlyAsserted = isUnread && !allDrop && Assertions.areDisabledIn(caller);
    cannotBeRewritten =
        isAdd(calls)
            && (calls.get(0).instruction.getOpcode() == Opcodes.INVOKESPECIAL
                || (allDrop
                    && calls.get(0).code.isFollowedByBranchTarget(calls.get(0).instruction)));
  }

  private static boolean isAdd(List<Call> calls) {
    return !calls.isEmpty()
        && AtomicMethod.named(calls.get(0).instruction.name) == AtomicMethod.ADD;
  }

  /** Follows the data flow of the calls. */
  void analyse(List<Call> calls, boolean isWrite) {
    isAnalysed = true;
    try {

      for (Call call : calls) {
        fates.addAll(Fates.ofResult(call, false));
        fatesIfWrapped.addAll(isWrite ? Set.of() : Fates.ofResult(call, true));
      }
      if (!calls.isEmpty()) {
        write = !isWrite ? null : calls.size() == 1 ? Write.of(calls.get(0)) : Write.OBSCURE;
        return;
      }
    } catch (RuntimeException unanalysable) {
      // This is treated like code that was not found.
    }
    fates.add(Fate.UNKNOWN);
    fatesIfWrapped.add(Fate.UNKNOWN);
  }

  /** These writes have no stack that shows their callers, so a returned result gives no clue. */
  static Set<Clue> cluesOfWritesToSameField(List<Call> calls) {
    Set<Clue> clues = EnumSet.noneOf(Clue.class);
    try {
      for (Call call : calls.get(0).callsOnSameField()) {
        Write write = Write.of(call);
        if (write != null) {
          boolean isUsed =
              write.returnsValue && !Assertions.areOnlyReadersOf(call.instruction, call.code);
          clues.addAll(write.cluesWith(isUsed ? Fates.ofResult(call, false) : Set.of()));
        }
      }
    } catch (RuntimeException unanalysable) {
      clues.add(Clue.OBSCURE);
    }
    return clues;
  }
}
